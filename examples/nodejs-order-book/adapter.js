// nodejs-order-book behind the JSON-lines protocol. It leaves all four gateway checks to rule731:
//   rule731 gateway-checks node adapter.js [--post-only-as-alo]
"use strict";

const readline = require("node:readline");
const { OrderBook, SelfTradePreventionMode: Mode } = require("nodejs-order-book");
const { version } = require("./node_modules/nodejs-order-book/package.json");

const postOnlyAsAlo = process.argv.includes("--post-only-as-alo");
const MODES = { cancel_newest: Mode.EXPIRE_TAKER, cancel_oldest: Mode.EXPIRE_MAKER, cancel_both: Mode.EXPIRE_BOTH };
const SELF_TRADE_PREVENTED = 1202;

let engine = new OrderBook();
// The engine's `modify` keeps an order's id, where a replacement has a new one.
let entries = new Map(); // our id -> what the engine was given
let names = new Map(); // the engine's id -> ours

// The engine takes any number as a price, so it gets whole hundredths of a cent, which are exact.
const toUnits = (price) => Math.round(Number(price) * 10000);
const toDollars = (units) => (units / 10000).toFixed(4);
const rejected = (id, reason) => ({ events: [{ event: "rejected", id, reason }] });
const cancelled = (id, quantity) => ({ event: "cancelled", id, quantity });

const entryOf = ({ id, side, quantity, price, time_in_force, modifiers = [], participant, self_trade }) => ({
  id,
  side,
  size: quantity,
  price: toUnits(price),
  timeInForce: time_in_force === "ioc" ? "IOC" : "GTC",
  postOnly: modifiers.includes("alo"),
  accountId: self_trade && participant,
  stpMode: MODES[self_trade],
});

// The engine lists the orders that it finished and the one that it left part filled, the taker among them.
function arrival(id, entry, { done, partial, partialQuantityProcessed, quantityLeft, stpExpired = [], err }) {
  if (err && err.code !== SELF_TRADE_PREVENTED) return rejected(id, err.message).events;
  entries.set(id, entry);
  names.set(entry.id, id);
  const trades = (partial ? [...done, { ...partial, size: partialQuantityProcessed }] : done)
    .filter((maker) => maker.id !== entry.id)
    .map(({ id: maker, price, size }) => (
      { event: "trade", taker: id, maker: names.get(maker), price: toDollars(price), quantity: size }
    ));
  const expired = stpExpired.map((maker) => cancelled(names.get(maker.id), maker.size));
  const left = quantityLeft > 0 && !engine.order(entry.id) ? [cancelled(id, quantityLeft)] : [];
  return [{ event: "accepted", id }, ...trades, ...expired, ...left];
}

function resting(id) {
  const engineId = entries.get(id)?.id;
  return names.get(engineId) === id ? engine.order(engineId) : undefined;
}

const ops = {
  hello: () => ({
    protocol: 1,
    name: postOnlyAsAlo ? "nodejs-order-book, post-only as ALO" : "nodejs-order-book",
    version,
    features: ["non_routable", "ioc", "reduce", "replace", "self_trade", "book", ...(postOnlyAsAlo ? ["alo"] : [])],
    except: [["decrement"]],
  }),

  reset() {
    [engine, entries, names] = [new OrderBook(), new Map(), new Map()];
    return { events: [] };
  },

  order(request) {
    const entry = entryOf(request);
    return { events: arrival(request.id, entry, engine.limit(entry)) };
  },

  replace({ id, order }) {
    const old = resting(id);
    if (!old) return rejected(id, "order not found");
    const [before, entry] = [entries.get(id), entryOf(order)];
    // `modify` changes only the size and the price. Anything else takes a cancel and a new order.
    const modifies = ["side", "timeInForce", "postOnly", "accountId", "stpMode"].every((key) => before[key] === entry[key]);
    if (modifies) entry.id = old.id;
    else engine.cancel(old.id);
    const result = modifies ? engine.modify(old.id, entry) : engine.limit(entry);
    return { events: [cancelled(id, old.size), ...arrival(order.id, entry, result)] };
  },

  cancel({ id }) {
    const old = resting(id);
    return old ? { events: [cancelled(id, engine.cancel(old.id).order.size)] } : rejected(id, "order not found");
  },

  reduce({ id, quantity }) {
    const old = resting(id);
    const result = engine.modify(old.id, { size: quantity });
    return result.err ? rejected(id, result.err.message) : { events: [cancelled(id, old.size - resting(id).size)] };
  },

  book() {
    const { bids, asks } = engine.snapshot();
    const row = ({ id, side, size, price }) => {
      const dollars = toDollars(price);
      return { id: names.get(id), side, quantity: size, working_price: dollars, display_price: dollars, priority: 2 };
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
