population(china, 14100). population(india, 14200). population(usa, 3330). population(indonesia, 2750).
population(pakistan, 2350). population(nigeria, 2180). population(brazil, 2150). population(bangladesh, 1710).
population(russia, 1440). population(mexico, 1270). population(japan, 1250). population(ethiopia, 1230).
population(philippines, 1150). population(egypt, 1110). population(congo, 990). population(vietnam, 980).
population(iran, 880). population(turkey, 850). population(germany, 840). population(thailand, 720).
population(france, 680). population(britain, 670). population(tanzania, 650). population(italy, 590).
population(myanmar, 540). population(kenya, 540). population(korea, 520). population(colombia, 520).
population(spain, 480). population(uganda, 470). population(sudan, 470). population(argentina, 460).
population(algeria, 450). population(iraq, 440). population(canada, 390). population(poland, 380).
population(morocco, 370). population(angola, 360). population(peru, 340). population(ghana, 330).

area(china, 9597). area(india, 3287). area(usa, 9834). area(indonesia, 1905). area(pakistan, 882). area(nigeria, 924).
area(brazil, 8516). area(bangladesh, 148). area(russia, 17098). area(mexico, 1964). area(japan, 378).
area(ethiopia, 1104). area(philippines, 300). area(egypt, 1002). area(congo, 2345). area(vietnam, 331).
area(iran, 1648). area(turkey, 784). area(germany, 357). area(thailand, 513). area(france, 552). area(britain, 244).
area(tanzania, 947). area(italy, 301). area(myanmar, 677). area(kenya, 580). area(korea, 100). area(colombia, 1142).
area(spain, 506). area(uganda, 242). area(sudan, 1861). area(argentina, 2780). area(algeria, 2382). area(iraq, 438).
area(canada, 9985). area(poland, 313). area(morocco, 447). area(angola, 1247). area(peru, 1285). area(ghana, 239).

density(Year, C, D) :- population(C, P), area(C, A), D is (P + Year) * 100 // A.

alike(Year, A, B) :- density(Year, A, D1), density(Year, B, D2), D1 > D2, 20 * D1 < 21 * D2.

run(N, R) :- count((between(1, N, Year), alike(Year, _, _)), R).
