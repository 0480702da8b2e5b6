//! Prices a basket of 30: its total, the total of each aisle, and the offers that save the most.

use acrwl::{Error, Mset, acrwl, solve};

acrwl! {
    datatypes Item; Offer;
    constructors
        /// Its aisle, its name and its price in cents.
        Item: (Str, Str, Int) -> Item;
        /// Its name, the items that it takes, and what they cost together.
        Offer: (Str, Mset<Item>, Int) -> Offer;
    functions
        // `sum_by` counts every copy. `sum(all(…))` would count each price once.
        total: Mset<Item> -> Int;
        total(basket) -> sum_by(|Item(_, _, price)| price, basket);

        by_aisle: Mset<Item> -> List<(Str, Int)>;
        by_aisle(basket)
            -> map(|(aisle, items)| (aisle, total(items)), list(group_by(|Item(aisle, _, _)| aisle, basket)));

        /// Each way to pay: the amount, and the offers used. An item counts towards one offer at most.
        bill: (List<Offer>, Mset<Item>) -> (Int, List<Str>);
        bill([], basket) -> (total(basket), []);
        bill([_ | others], basket) -> bill(others, basket);
        bill([Offer(name, items, price) | others], basket) -> (price + rest, [name | used])
            :- subset(items, basket),
               bill([Offer(name, items, price) | others], difference(basket, items)) -> (rest, used);

        best: (List<Offer>, Mset<Item>) -> Option<(Int, List<Str>)>;
        best(offers, basket) -> minimum(all(bill(offers, basket)));
}

fn items(counts: &[(&Item, usize)]) -> Mset<Item> {
    counts.iter().flat_map(|&(item, count)| std::iter::repeat_n(item.clone(), count)).collect()
}

fn main() -> Result<(), Error> {
    let [tea, milk, scone, bread, jam]: [Item; 5] = [
        ("drinks", "tea", 300),
        ("drinks", "milk", 120),
        ("bakery", "scone", 150),
        ("bakery", "bread", 250),
        ("pantry", "jam", 300),
    ]
    .map(|(aisle, name, price)| Item(aisle.to_owned(), name.to_owned(), price));
    let basket: Mset<Item> = items(&[(&tea, 7), (&milk, 5), (&scone, 10), (&bread, 4), (&jam, 4)]);
    let offers: [Offer; 4] = [
        Offer("cream tea".to_owned(), items(&[(&tea, 1), (&scone, 2), (&jam, 1)]), 640),
        Offer("3 teas for 2".to_owned(), items(&[(&tea, 3)]), 600),
        Offer("breakfast".to_owned(), items(&[(&bread, 1), (&milk, 1), (&jam, 1)]), 490),
        Offer("4 scones for 3".to_owned(), items(&[(&scone, 4)]), 450),
    ];

    let (full, aisles): (i64, Vec<(String, i64)>) =
        solve!(|full, aisles| total(#basket) == full, by_aisle(#basket) == aisles).first()?.expect("each has a value");
    println!("{} items cost {full}: {aisles:?}", basket.len());
    assert_eq!(full, 6400);
    assert!(aisles.iter().map(|(_, amount)| *amount).eq([2500, 2700, 1200]));

    // The offers compete for the same items: the basket has enough for four cream teas, but one is best.
    let (least, used): (i64, Vec<String>) =
        solve!(|least, used| best(#offers, #basket) == Some((least, used))).first()?.expect("there is a way to pay");
    println!("with {used:?} they cost {least}");
    assert_eq!(full - least, 1700);
    Ok(())
}
