//! The round trips from Oslo of n flights that cost under 95 a flight and last under 150 minutes a flight.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        // From, to, minutes and price.
        flight: (Str, Str, Int, Int) -> Bool;
        flight("oslo", "athens", 175, 280); flight("athens", "rome", 250, 216); flight("rome", "paris", 145, 133);
        flight("oslo", "dublin", 65, 278); flight("paris", "rome", 115, 140); flight("vienna", "madrid", 140, 51);
        flight("paris", "oslo", 160, 141); flight("dublin", "lisbon", 95, 165); flight("vienna", "paris", 115, 69);
        flight("paris", "madrid", 230, 144); flight("prague", "lisbon", 220, 225); flight("oslo", "berlin", 135, 234);
        flight("athens", "prague", 190, 114); flight("dublin", "madrid", 70, 132);
        flight("madrid", "dublin", 160, 196); flight("lisbon", "vienna", 250, 213);
        flight("madrid", "paris", 85, 199); flight("oslo", "prague", 135, 66); flight("madrid", "athens", 105, 198);
        flight("vienna", "dublin", 210, 281); flight("madrid", "berlin", 115, 80);
        flight("prague", "vienna", 195, 86); flight("athens", "lisbon", 75, 56); flight("berlin", "dublin", 190, 94);
        flight("lisbon", "dublin", 140, 73); flight("rome", "athens", 80, 111); flight("lisbon", "madrid", 110, 114);
        flight("oslo", "madrid", 110, 97); flight("rome", "berlin", 125, 248); flight("berlin", "madrid", 240, 107);
        flight("dublin", "paris", 255, 140); flight("athens", "vienna", 140, 273);
        flight("paris", "berlin", 110, 188); flight("vienna", "lisbon", 170, 246); flight("rome", "dublin", 180, 121);
        flight("berlin", "rome", 175, 116); flight("dublin", "oslo", 60, 271); flight("athens", "oslo", 70, 161);
        flight("berlin", "athens", 75, 255); flight("lisbon", "oslo", 165, 194); flight("prague", "berlin", 90, 228);
        flight("vienna", "rome", 160, 134); flight("prague", "dublin", 150, 58); flight("berlin", "prague", 110, 262);
        flight("prague", "paris", 125, 214); flight("paris", "lisbon", 125, 124);
        flight("madrid", "vienna", 210, 122); flight("dublin", "vienna", 205, 216); flight("rome", "oslo", 255, 267);
        flight("lisbon", "paris", 250, 41);

        trip: (Str, Int, Int, Int, List<Str>) -> Bool;
        trip("oslo", 0, _, _, []);
        trip(here, n, money, time, [next | stops]) :-
            n > 0, flight(here, next, minutes, price), price < money, minutes < time,
            trip(next, n - 1, money - price, time - minutes, stops);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|stops| trip("oslo", #n, 95 * #n, 150 * #n, stops)))
}
