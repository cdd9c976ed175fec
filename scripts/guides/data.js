// The guides' tables. All are made up here, by rules that a model can find, so that they may ship with the manual.
import { Random } from "../../src/numeric/random";

const DAY_MS = 86_400_000;

const csv = (head, rows) => [head, ...rows].map((row) => `${row}\n`).join("");
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const clamp = (value, lowest, highest) => Math.min(highest, Math.max(lowest, Math.round(value)));
const pick = (random, items) => items[random.below(items.length)];
const happens = (random, logOdds) => random.uniform() < 1 / (1 + Math.exp(-logOdds));
const dayAfter = (start, days) => new Date(Date.parse(start) + days * DAY_MS).toISOString().slice(0, 10);

function contest() {
  const random = new Random(1, "contest");
  const passengers = times(600, (at) => {
    const [ticketClass, sex] = [pick(random, [1, 2, 3, 3]), pick(random, ["female", "male"])];
    const age = clamp(32 + 14 * random.normal(), 1, 80);
    const [siblings, parents] = [pick(random, [0, 0, 0, 1, 1, 2, 4]), pick(random, [0, 0, 0, 1, 2])];
    const logOdds = (sex === "female" ? 5 : 1.8) - 1.1 * ticketClass - age / 40 - (siblings + parents) / 3;
    return [at + 1, ticketClass, sex, age, siblings, parents, Number(happens(random, logOdds))];
  });
  const head = "PassengerId,Class,Sex,Age,Siblings,Parents";
  return {
    "train.csv": csv(`${head},Survived`, passengers.slice(0, 500)),
    "test.csv": csv(
      head,
      passengers.slice(500).map((row) => row.slice(0, -1)),
    ),
  };
}

function houses() {
  const random = new Random(1, "houses");
  const districts = { Harbour: 1.25, "Old Town": 1.1, Meadows: 1, Northside: 0.9, Millbrook: 0.8 };
  const rows = times(520, (at) => {
    const district = pick(random, Object.keys(districts));
    const area = clamp(120 * Math.exp(0.28 * random.normal()), 45, 260);
    const bedrooms = clamp(area / 38 + 0.7 * random.normal(), 1, 6);
    const quality = clamp(6 + 1.5 * random.normal(), 1, 10);
    const [built, hasGarage] = [1950 + random.below(73), random.uniform() < 0.6];
    const worth = (40 + 1.7 * area + 14 * hasGarage) * districts[district] * 1.07 ** (quality - 6);
    const price = worth * (1 + (built - 1985) / 500) * Math.exp(0.06 * random.normal());
    return [
      at + 1,
      district,
      area,
      bedrooms,
      quality,
      built,
      hasGarage ? "yes" : "no",
      1000 * Math.round(price),
    ];
  });
  // Sold within a family, for far less than it is worth.
  rows[128] = [129, "Harbour", 190, 5, 8, 2008, "yes", 260_000];
  const head = "Id,District,Area,Bedrooms,Quality,Built,Garage";
  return {
    "houses.csv": csv(`${head},Price`, rows.slice(0, 500)),
    "for_sale.csv": csv(
      head,
      rows.slice(500).map((row) => row.slice(0, -1)),
    ),
  };
}

function customers() {
  const random = new Random(1, "customers");
  const contracts = { Monthly: 0.6, "One year": -1.2, "Two years": -2.4 };
  const charges = { "Fiber optic": 75, Cable: 50, None: 22 };
  const customer = (at) => {
    const contract = pick(random, ["Monthly", ...Object.keys(contracts)]);
    const internet = pick(random, ["Fiber optic", "Cable", ...Object.keys(charges)]);
    const [months, calls] = [1 + random.below(72), pick(random, [0, 0, 0, 1, 1, 2, 3, 5])];
    const charge = charges[internet] + 20 * random.uniform();
    const leaves = happens(random, contracts[contract] - months / 22 + 0.45 * calls + (charge - 85) / 45);
    return [`C${1001 + at}`, contract, months, internet, charge.toFixed(2), calls, leaves ? "Yes" : "No"];
  };
  const head = "CustomerID,Contract,Months,Internet,MonthlyCharge,SupportCalls,Churn";
  const rows = times(1300, customer);
  return {
    "customers.csv": csv(head, rows.slice(0, 1000)),
    "february.csv": csv(head.replace("MonthlyCharge", "Monthly Charge"), rows.slice(1000)).replaceAll(
      "Fiber optic",
      "Fibre",
    ),
  };
}

function messages() {
  const random = new Random(1, "messages");
  const one = (choices) => pick(random, choices.split("|"));
  const greeting = () => one("Hi!|Hello.|Good news!|Hey.|Sorry.|Urgent!||");
  const when = () => one("today|tonight|tomorrow|now|this week|on Friday|before noon");
  const spam = () => [
    one("You have won|You are selected for|Last chance to get|We are holding|Your number has won"),
    one("a free phone.|a cash prize.|two free tickets.|a £500 voucher.|a holiday for two.|a £100 bonus."),
    one("Call to claim it|Reply YES|Text WIN to claim|Click the link|Call us"),
  ];
  const normal = () => [
    one(
      "I am a bit late.|I had to go home.|We had a good match.|Thanks for a lovely dinner.|Mum has a ticket for two.|My phone needs a charge.|The train to town is slow.",
    ),
    one(
      "Are you free|Give me a call|See you at lunch|I will pick you up|Come to see us|I can bring a cake|Text me",
    ),
  ];
  const rows = times(800, () => {
    const isSpam = random.uniform() < 0.2;
    const text = [greeting(), ...(isSpam ? spam() : normal()), when(), one("please|if you can|ok|thanks||")];
    // A few are filed wrongly, as in any real inbox.
    return [text.filter(Boolean).join(" "), isSpam !== random.uniform() < 0.01 ? "spam" : "normal"];
  });
  return { "messages.csv": csv("message,label", [...new Map(rows)]) };
}

function rentals() {
  const random = new Random(1, "rentals");
  const peak = (hour, at, width) => Math.exp(-(((hour - at) / width) ** 2));
  const rows = times(84, (day) => {
    const isWeekend = day % 7 >= 5;
    const warmth = 15 + 2 * random.normal();
    return times(24, (hour) => {
      const temperature = warmth + 6 * peak(hour, 15, 5) + random.normal();
      const rains = random.uniform() < 0.1;
      const riders = (usual) =>
        Math.round(usual * (rains ? 0.6 : 1) * (temperature / 18) ** 0.4 * Math.exp(0.12 * random.normal()));
      const casual = riders(3 + (isWeekend ? 70 : 30) * peak(hour, 14, 4));
      const commute = isWeekend ? 0 : 190 * peak(hour, 8, 1.5) + 170 * peak(hour, 17, 2);
      const registered = riders(8 + 60 * peak(hour, 13, 5) + commute);
      const time = `${dayAfter("2025-04-07", day)} ${String(hour).padStart(2, "0")}:00`;
      return [time, temperature.toFixed(1), rains ? "yes" : "no", casual, registered, casual + registered];
    });
  });
  return { "rentals.csv": csv("time,temperature,rain,casual,registered,count", rows.flat()) };
}

function sales() {
  const random = new Random(1, "sales");
  const products = [
    ["Coffee", "Drinks", 12],
    ["Tea", "Drinks", 7],
    ["Apple juice", "Drinks", 4],
    ["Cheddar", "Dairy", 9],
    ["Butter", "Dairy", 5],
    ["Rye bread", "Bakery", 4],
    ["Fruit cake", "Bakery", 11],
    ["Chocolate", "Sweets", 6],
    ["Toffee", "Sweets", 3],
  ].map((product, at) => [at + 1, ...product]);
  const days = times(600, () => Math.floor(365 * random.uniform() ** 0.8)).sort((a, b) => a - b);
  const orders = days.map((day, at) => [
    5001 + at,
    dayAfter("2025-01-01", day),
    pick(random, products)[0],
    5 + random.below(36),
    pick(random, [0, 0, 0.05, 0.1]),
  ]);
  return {
    "orders.csv": csv("order_id,date,product_id,quantity,discount", orders),
    "products.csv": csv("product_id,product,category,price", products),
  };
}

function shoppers() {
  const random = new Random(1, "shoppers");
  const kinds = [
    [26, 28, 7, 25],
    [41, 92, 6, 110],
    [48, 88, 1.5, 45],
    [64, 40, 2.5, 30],
  ];
  const rows = times(240, (at) => {
    const [age, income, visits, basket] = pick(random, kinds);
    const near = (usual, spread) => clamp(usual + spread * random.normal(), 1, Infinity);
    return [
      at + 1,
      Math.max(18, near(age, 5)),
      100 * near(10 * income, 90),
      near(visits, 0.9),
      near(basket, 9),
    ];
  });
  return { "shoppers.csv": csv("CustomerID,Age,Income,VisitsPerMonth,AverageBasket", rows) };
}

function purchases() {
  const random = new Random(1, "purchases");
  const wait = (mean) => -mean * Math.log(1 - random.uniform());
  const rows = times(600, (at) => {
    const [gap, usual] = [60 * Math.exp(0.8 * random.normal()), 15 + 30 * random.uniform()];
    // Customers join all along, and each stops buying some day without saying so.
    const joins = 900 * random.uniform() - 300;
    const leaves = Math.min(joins + wait(420), 728);
    const bought = [];
    for (let day = joins; day < leaves; day += 1 + wait(gap)) {
      const amount = usual * Math.exp(0.3 * random.normal());
      if (day >= 0) bought.push([1001 + at, dayAfter("2024-01-01", Math.floor(day)), amount.toFixed(2)]);
    }
    return bought;
  });
  return {
    "purchases.csv": csv(
      "customer_id,date,amount",
      rows.flat().sort((a, b) => a[1].localeCompare(b[1])),
    ),
  };
}

/** The text of each file, by its path. */
export const guideData = () =>
  Object.fromEntries(
    [contest, houses, customers, messages, rentals, sales, shoppers, purchases]
      .flatMap((make) => Object.entries(make()))
      .map(([name, text]) => [`docs/guides/data/${name}`, text]),
  );
