-- Made-up brands and products, for a database that has none.

insert into brand (name)
select name
from (values ('Alder & Finch'), ('Bramblewick'), ('Corvane'), ('Duskmoor'),
             ('Fellgate'), ('Hollinby'), ('Kestrow'), ('Marrowdale')) as brands (name)
where not exists (select * from brand);

-- Each brand sells most kinds of product, under a name and at a price of its own.
insert into product (brand_id, name, category, description, price)
select brand.id,
       array['Ridge', 'Harbour', 'Meadow', 'Summit', 'Drift', 'Ember', 'Tarn', 'Juniper', 'Pebble', 'Aurora', 'Cairn']
           [mod(kind.n * 3 + brand.id * 5, 11) + 1] || ' ' || kind.name,
       kind.category,
       kind.description,
       round(kind.price * (75 + mod(kind.n * 7 + brand.id * 13, 50)) / 100.0) - 0.05
from brand, (values
    (1, 'running shoes', 'Footwear', 90, 'Light and springy, with a mesh upper that breathes on long runs.'),
    (2, 'rain jacket', 'Clothing', 120, 'Waterproof, with taped seams and a hood that turns with your head.'),
    (3, 'tent', 'Camping', 240, 'Sleeps two, pitches in five minutes and stands firm in a gale.'),
    (4, 'kettle', 'Kitchen', 32, 'Boils a litre in brushed steel, and pours without a drip.'),
    (5, 'hiking boots', 'Footwear', 150, 'Waterproof leather that holds the ankle on rough ground.'),
    (6, 'wool sweater', 'Clothing', 80, 'Soft merino that stays warm when it is damp.'),
    (7, 'backpack', 'Camping', 95, 'Carries thirty litres, with a padded back and a rain cover.'),
    (8, 'enamel mug', 'Kitchen', 12, 'Takes a knock, and can sit right on the fire.'),
    (9, 'trail shoes', 'Footwear', 110, 'Deep lugs grip in mud, and a plate keeps the stones out.'),
    (10, 'down vest', 'Clothing', 100, 'Warm for its weight, and packs into its own pocket.'),
    (11, 'sleeping bag', 'Camping', 140, 'Keeps you warm down to freezing, with a zip that never snags.'),
    (12, 'coffee press', 'Kitchen', 28, 'Makes three cups, and keeps them hot for an hour.'),
    (13, 'canvas shoes', 'Footwear', 45, 'Plain cotton on a rubber sole, for summer in town.'),
    (14, 'fleece', 'Clothing', 55, 'A quick-drying layer for cold mornings.'),
    (15, 'flashlight', 'Camping', 24, 'Throws a beam of 200 metres, and charges by USB.'),
    (16, 'frying pan', 'Kitchen', 40, 'Cast iron that cooks evenly on a stove or on embers.'),
    (17, 'sandals', 'Footwear', 50, 'Three straps and a sole that grips on wet rock.'),
    (18, 'walking trousers', 'Clothing', 65, 'Stretchy and tough, with a pocket for the map.'),
    (19, 'hammock', 'Camping', 48, 'Hangs between any two trees, straps included.'),
    (20, 'water bottle', 'Kitchen', 20, 'Keeps a drink cold all day, or hot until lunch.'),
    (21, 'climbing shoes', 'Footwear', 105, 'Sticky rubber and a snug toe for the smallest holds.'),
    (22, 'wool socks', 'Clothing', 15, 'Cushioned at heel and toe, to wear in boots.'),
    (23, 'lantern', 'Camping', 35, 'A warm light that dims for reading and lasts a week.'),
    (24, 'gas stove', 'Kitchen', 58, 'Folds as small as an egg, and simmers as well as it boils.'),
    (25, 'slippers', 'Footwear', 30, 'Felted wool for tired feet at the end of the day.'),
    (26, 'sun hat', 'Clothing', 22, 'A wide brim that rolls up and springs back.'),
    (27, 'sleeping mat', 'Camping', 70, 'Inflates in ten breaths, and does not rustle.'),
    (28, 'pocket knife', 'Kitchen', 26, 'A locking blade, a corkscrew and nothing else.'),
    (29, 'rubber boots', 'Footwear', 60, 'Waterproof to the knee, for gardens and festivals.'),
    (30, 'flannel shirt', 'Clothing', 46, 'Brushed cotton in a red check.'),
    (31, 'folding chair', 'Camping', 62, 'Weighs less than a kilo, and has a holder for your mug.'),
    (32, 'lunch box', 'Kitchen', 18, 'Steel with a tight lid, so the soup stays inside.'),
    (33, 'deck shoes', 'Footwear', 72, 'Oiled leather with a sole that leaves no marks.'),
    (34, 'gloves', 'Clothing', 27, 'Windproof, with fingertips that work a phone.'),
    (35, 'compass', 'Camping', 19, 'A steady needle, and a dial that glows at night.'),
    (36, 'cooking pot', 'Kitchen', 38, 'Titanium, with a lid that doubles as a plate.')
    ) as kind (n, name, category, price, description)
where mod(kind.n, brand.id + 3) <> 2
  and not exists (select * from product)
order by mod(kind.n + brand.id, 8), kind.n;
