/** What a contract's source would like, and does not require. */
import type { Contract, PairContract } from "../spec/contract.ts";
import type { Hazard } from "../spec/results.ts";
import { asRecommended, inOrder } from "./variations.ts";

/** A stricter contract. Meeting the claim but not this is a hazard. */
export interface Wish {
  contract: Contract;
  hazard: Omit<Hazard, "witness">;
}

export function recommendedWishes(contract: Contract): Wish[] {
  return (contract as PairContract).recommends.map((wish) => ({
    contract: asRecommended(contract as PairContract, wish),
    hazard: { kind: "recommendation", message: wish.text },
  }));
}

export function orderWishes(contract: Contract): Wish[] {
  if (contract.kind !== "pair" || !contract.promisesOrder || contract.order) return [];
  const message = `${contract.source.document} gives the first of equal elements; --in-order requires that`;
  return [{ contract: inOrder(contract, "first-of-equals"), hazard: { kind: "order", message } }];
}
