import { PLACEHOLDER_MARK } from "../client/request/placeholder-guard.js";

// Ordinary words of ordinary lengths, so that lines break where real text would.
const WORDS =
  "amber harbor maple stone river quiet north field cedar light meadow brook willow trail ember coast";

/** Words that fill exactly `length` characters. The items of a list get different ones. */
export function textOf(length: number, index: number, seed = 0): string {
  const words = WORDS.split(" ");
  let text = "";
  for (let at = index + seed; text.length < length; at += 3) text += `${words[at % words.length]} `;
  // Once the words run out, or where there is no room for one, the ending keeps items apart.
  const ending =
    index >= words.length || (length < 3 && index > 0) ? index.toString(36).slice(0, length) : "";
  text = text.slice(0, length - ending.length).replace(/ $/, "s") + ending;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Shorter text is not signed, as what is left of it would not keep the items of a list apart. */
export const SHORTEST_TEXT = 5;

/** The text at the same length, made recognisable as invented. The signature's wide letters make up for its invisible one. */
export const signed = (text: string): string =>
  text.length < SHORTEST_TEXT ? text : text[0] + PLACEHOLDER_MARK + text.slice(PLACEHOLDER_MARK.length + 1);

/** A template with its closing digits counted up. */
export const serialOf = (template: string, index: number): string =>
  template.replace(/\d{1,6}$/, (digits) =>
    `${Number(digits) + index}`.padStart(digits.length, "0").slice(-digits.length),
  );
