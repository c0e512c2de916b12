// nodejs-order-book behind the JSON-lines protocol: node adapter.js [--post-only-as-alo]
"use strict";

const readline = require("node:readline");
const { OrderBook } = require("nodejs-order-book");
const { version } = require("./node_modules/nodejs-order-book/package.json");

const postOnlyAsAlo = process.argv.includes("--post-only-as-alo");
let engine = new OrderBook();

// The engine takes any number as a price, so it gets whole hundredths of a cent, which are exact.
// It leaves the tick table to its caller: a price between two ticks gives null.
function toUnits(price) {
  const [dollars, fraction = ""] = price.split(".");
  const digits = fraction.replace(/0+$/, "");
  return digits.length > (Number(dollars) >= 1 ? 2 : 4) ? null : Number(dollars + digits.padEnd(4, "0"));
}

const toDollars = (units) => (units / 10000).toFixed(4);
const rejected = (id, reason) => ({ events: [{ event: "rejected", id, reason }] });
const cancelled = (id, quantity) => ({ event: "cancelled", id, quantity });

// The engine lists the orders that it finished and the one that it left part filled, the taker among them.
function trades(taker, { done, partial, partialQuantityProcessed }) {
  const makers = partial ? [...done, { ...partial, size: partialQuantityProcessed }] : done;
  return makers
    .filter(({ id }) => id !== taker)
    .map(({ id, price, size }) => ({ event: "trade", taker, maker: id, price: toDollars(price), quantity: size }));
}

const ops = {
  hello: () => ({
    protocol: 1,
    name: postOnlyAsAlo ? "nodejs-order-book, post-only as ALO" : "nodejs-order-book",
    version,
    features: ["non_routable", "ioc", "reduce", "book", ...(postOnlyAsAlo ? ["alo"] : [])],
  }),

  reset() {
    engine = new OrderBook();
    return { events: [] };
  },

  order({ id, side, quantity, price, time_in_force, modifiers = [] }) {
    const units = toUnits(price);
    if (units === null) return rejected(id, "adapter: the price is off the tick");
    const timeInForce = time_in_force === "ioc" ? "IOC" : "GTC";
    const postOnly = modifiers.includes("alo");
    const result = engine.limit({ id, side, size: quantity, price: units, timeInForce, postOnly });
    if (result.err) return rejected(id, result.err.message);
    const events = [{ event: "accepted", id }, ...trades(id, result)];
    if (result.quantityLeft > 0 && !engine.order(id)) events.push(cancelled(id, result.quantityLeft));
    return { events };
  },

  cancel({ id }) {
    const result = engine.cancel(id);
    return result ? { events: [cancelled(id, result.order.size)] } : rejected(id, "order not found");
  },

  reduce({ id, quantity }) {
    const before = engine.order(id)?.size;
    // The engine has only `modify`, which would also enlarge the order.
    if (quantity >= before) return rejected(id, "adapter: not a reduction");
    const result = engine.modify(id, { size: quantity });
    if (result.err) return rejected(id, result.err.message);
    return { events: [cancelled(id, before - engine.order(id).size)] };
  },

  book() {
    const { bids, asks } = engine.snapshot();
    const row = ({ id, side, size, price }) => {
      const dollars = toDollars(price);
      return { id, side, quantity: size, working_price: dollars, display_price: dollars, priority: 2 };
    };
    return { orders: [...bids, ...asks].flatMap((level) => level.orders.map(row)) };
  },
};

function reply(line) {
  try {
    const request = JSON.parse(line);
    return Object.hasOwn(ops, request.op) ? ops[request.op](request) : { error: `unknown op ${request.op}` };
  } catch (error) {
    return { error: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => console.log(JSON.stringify(reply(line))));
