//! For each of n years, the pairs of countries of about the same density: a join over two tables of 40 facts.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Country;
    constructors
        China, India, Usa, Indonesia, Pakistan, Nigeria, Brazil, Bangladesh, Russia, Mexico, Japan, Ethiopia,
        Philippines, Egypt, Congo, Vietnam, Iran, Turkey, Germany, Thailand, France, Britain, Tanzania, Italy,
        Myanmar, Kenya, Korea, Colombia, Spain, Uganda, Sudan, Argentina, Algeria, Iraq, Canada, Poland, Morocco,
        Angola, Peru, Ghana: Country;
    functions
        population, area: (Country, Int) -> Bool;
        population(China, 14100); population(India, 14200); population(Usa, 3330); population(Indonesia, 2750);
        population(Pakistan, 2350); population(Nigeria, 2180); population(Brazil, 2150); population(Bangladesh, 1710);
        population(Russia, 1440); population(Mexico, 1270); population(Japan, 1250); population(Ethiopia, 1230);
        population(Philippines, 1150); population(Egypt, 1110); population(Congo, 990); population(Vietnam, 980);
        population(Iran, 880); population(Turkey, 850); population(Germany, 840); population(Thailand, 720);
        population(France, 680); population(Britain, 670); population(Tanzania, 650); population(Italy, 590);
        population(Myanmar, 540); population(Kenya, 540); population(Korea, 520); population(Colombia, 520);
        population(Spain, 480); population(Uganda, 470); population(Sudan, 470); population(Argentina, 460);
        population(Algeria, 450); population(Iraq, 440); population(Canada, 390); population(Poland, 380);
        population(Morocco, 370); population(Angola, 360); population(Peru, 340); population(Ghana, 330);
        area(China, 9597); area(India, 3287); area(Usa, 9834); area(Indonesia, 1905); area(Pakistan, 882);
        area(Nigeria, 924); area(Brazil, 8516); area(Bangladesh, 148); area(Russia, 17098); area(Mexico, 1964);
        area(Japan, 378); area(Ethiopia, 1104); area(Philippines, 300); area(Egypt, 1002); area(Congo, 2345);
        area(Vietnam, 331); area(Iran, 1648); area(Turkey, 784); area(Germany, 357); area(Thailand, 513);
        area(France, 552); area(Britain, 244); area(Tanzania, 947); area(Italy, 301); area(Myanmar, 677);
        area(Kenya, 580); area(Korea, 100); area(Colombia, 1142); area(Spain, 506); area(Uganda, 242);
        area(Sudan, 1861); area(Argentina, 2780); area(Algeria, 2382); area(Iraq, 438); area(Canada, 9985);
        area(Poland, 313); area(Morocco, 447); area(Angola, 1247); area(Peru, 1285); area(Ghana, 239);

        density: (Int, Country, Int) -> Bool;
        density(year, c, d) :- population(c, p), area(c, a), d == (p + year) * 100 / a;

        alike: (Int, Country, Country) -> Bool;
        alike(year, a, b) :- density(year, a, d1), density(year, b, d2), d1 > d2, 20 * d1 < 21 * d2;

        between: (Int, Int, Int) -> Bool;
        between(low, high, low) :- low <= high;
        between(low, high, x) :- low < high, between(low + 1, high, x);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|year, a, b| between(1, #n, year), alike(year, a, b)))
}
