/** The statements that hand what a call gave to the driver. */
import { interfaceOf, type ResultKind } from "../../../spec/shapes.ts";
import { OUT, type Place } from "../../signatures/plan.ts";
import type { Type } from "../../signatures/signature.ts";
import { referent } from "../../signatures/types.ts";
import { isThreeWay, type SignGuess } from "../planned-call.ts";
import {
  CASE,
  copyingValue,
  numberIn,
  RESULT,
  RETURNED,
  type Site,
  takesArrays,
  typeIn,
  VALUE,
  variableOf,
  viewOf,
} from "./site.ts";
import type { PlacedField } from "./types.ts";

const objectAt = (address: string, type: string): string => `(*(${type} *)(${address}))`;

/** In C an `int` is mostly a truth value. Only a comparator for `qsort` gives a sign. */
export const isForQsort: SignGuess = (plan) =>
  plan.arguments.some(
    ({ parameter: { type } }) => type.kind === "pointer" && type.to.kind === "void",
  );

/** Where the result is, and what must hold for there to be one. */
function find(site: Site, { argument, steps }: Place): { address: string; conditions: string[] } {
  const conditions: string[] = [];
  let address = `(char *)&${argument === undefined ? RETURNED : variableOf(site, argument)}`;
  for (const [depth, { into, index }] of steps.entries()) {
    const object = objectAt(address, typeIn(into));
    if (into.kind === "record") {
      address += ` + ${(into.fields[index] as PlacedField).offset}`;
    } else if (into.kind === "optional") {
      conditions.push(`${object}.has_value()`);
      address = `(char *)&*${object}`;
    } else if (into.kind === "sequence") {
      conditions.push(`${object}.size() > ${index}`);
      address = `(char *)&${object}[${index}]`;
    } else if (into.kind === "pointer" || depth > 0) {
      // A variable of a reference type is already what it refers to.
      const pointer = objectAt(address, "char *");
      if (argument === undefined) conditions.push(pointer);
      const element = into.kind === "pointer" ? typeIn(into.to) : VALUE;
      address = index > 0 ? `${pointer} + ${index} * sizeof(${element})` : pointer;
    }
  }
  return { address, conditions };
}

function firstOperand({ plan, request }: Site): { name: string; argument: number; type: Type } {
  const [{ name }] = interfaceOf(request.shape).operands;
  const argument = plan.arguments.findIndex((each) => each.role === "operand" && each.of === name);
  return { name, argument, type: referent(plan.arguments[argument].parameter.type) };
}

const isCopy = (type: Type): boolean => type.kind === "sequence" && type.resizable === true;

function positionAt(site: Site, type: Type, address: string): string {
  if (type.kind === "sequence") return `${objectAt(address, typeIn(type))}.size()`;
  if (type.kind !== "pointer") return objectAt(address, numberIn(type));
  const array = firstOperand(site);
  const first = isCopy(array.type)
    ? `${variableOf(site, array.argument)}.data() + ${viewOf(site, array.name, "offset")}`
    : viewOf(site, array.name, "first");
  const step = `${viewOf(site, array.name, "stride")} * (fpminmax_distance)sizeof(${VALUE})`;
  return `fpminmax_position_of(${objectAt(address, "char *")}, ${first}, ${step})`;
}

function delivery(site: Site, kind: ResultKind, type: Type, address: string, at: number): string {
  if (kind === "value") {
    const to = takesArrays(site.request) ? `(${VALUE} *)${CASE}->fpminmax_values + ${at}` : RESULT;
    return copyingValue(to, address);
  }
  if (kind === "boolean") {
    const test = isThreeWay(site.plan, site.request, isForQsort) ? "< 0" : "!= 0";
    return `*(unsigned char *)${RESULT} = ${objectAt(address, numberIn(type))} ${test};`;
  }
  const position = positionAt(site, referent(type), address);
  return `${CASE}->fpminmax_positions[${at}] = (fpminmax_position)${position};`;
}

/** What the subject wrote to a `std::vector`, or returned in one, goes to the driver's array. */
function copyingBack(site: Site, place: Place, array: string): string[] {
  const argument = place.argument ?? firstOperand(site).argument;
  const isReturned = place.argument === undefined && referent(place.type).kind === "sequence";
  if (!isReturned && !isCopy(referent(site.plan.arguments[argument].parameter.type))) return [];
  const from = isReturned
    ? objectAt(find(site, place).address, typeIn(referent(place.type)))
    : variableOf(site, argument);
  const to = `${viewOf(site, array, "base")}, ${viewOf(site, array, "extent")}`;
  return [`fpminmax_copy_back(${to}, ${from}.data(), ${from}.size(), sizeof(${VALUE}));`];
}

export function deliveringResults(site: Site): string[] {
  const { results, values = [] } = site.plan;
  const kinds = interfaceOf(site.request.shape).results;
  if (kinds[0] === "array") return copyingBack(site, results[0], OUT);
  const deliver = (place: Place, kind: ResultKind, at: number): string => {
    const { address, conditions } = find(site, place);
    const statement = delivery(site, kind, place.type, address, at);
    return conditions.length > 0 ? `if (${conditions.join(" && ")}) ${statement}` : statement;
  };
  return [
    ...results.map((place, at) => deliver(place, kinds[at], at)),
    ...values.map((place, at) => deliver(place, "value", at)),
    ...(kinds[0] === "remainder" ? copyingBack(site, results[0], firstOperand(site).name) : []),
  ];
}
