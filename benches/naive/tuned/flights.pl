flight(athens, lisbon, 75, 56). flight(athens, oslo, 70, 161). flight(athens, prague, 190, 114).
flight(athens, rome, 250, 216). flight(athens, vienna, 140, 273). flight(berlin, athens, 75, 255).
flight(berlin, dublin, 190, 94). flight(berlin, madrid, 240, 107). flight(berlin, prague, 110, 262).
flight(berlin, rome, 175, 116). flight(dublin, lisbon, 95, 165). flight(dublin, madrid, 70, 132).
flight(dublin, oslo, 60, 271). flight(dublin, paris, 255, 140). flight(dublin, vienna, 205, 216).
flight(lisbon, dublin, 140, 73). flight(lisbon, madrid, 110, 114). flight(lisbon, oslo, 165, 194).
flight(lisbon, paris, 250, 41). flight(lisbon, vienna, 250, 213). flight(madrid, athens, 105, 198).
flight(madrid, berlin, 115, 80). flight(madrid, dublin, 160, 196). flight(madrid, paris, 85, 199).
flight(madrid, vienna, 210, 122). flight(oslo, athens, 175, 280). flight(oslo, berlin, 135, 234).
flight(oslo, dublin, 65, 278). flight(oslo, madrid, 110, 97). flight(oslo, prague, 135, 66).
flight(paris, berlin, 110, 188). flight(paris, lisbon, 125, 124). flight(paris, madrid, 230, 144).
flight(paris, oslo, 160, 141). flight(paris, rome, 115, 140). flight(prague, berlin, 90, 228).
flight(prague, dublin, 150, 58). flight(prague, lisbon, 220, 225). flight(prague, paris, 125, 214).
flight(prague, vienna, 195, 86). flight(rome, athens, 80, 111). flight(rome, berlin, 125, 248).
flight(rome, dublin, 180, 121). flight(rome, oslo, 255, 267). flight(rome, paris, 145, 133).
flight(vienna, dublin, 210, 281). flight(vienna, lisbon, 170, 246). flight(vienna, madrid, 140, 51).
flight(vienna, paris, 115, 69). flight(vienna, rome, 160, 134).

trip(0, Here, _, _, []) :- !, Here = oslo.
trip(N, Here, Money, Time, [Next|Stops]) :-
    flight(Here, Next, Minutes, Price), Price < Money, Minutes < Time,
    M is N - 1, MoneyLeft is Money - Price, TimeLeft is Time - Minutes, trip(M, Next, MoneyLeft, TimeLeft, Stops).

run(N, R) :- Money is 95 * N, Time is 150 * N, count(trip(N, oslo, Money, Time, _), R).
