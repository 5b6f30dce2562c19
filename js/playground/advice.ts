// fary's messages advise flags of its command. Here such advice names the menu that does the same, or is left out.

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const MENU_FLAG = /`--(direction|edges|goal) (\w+)`|(?<=\s|^)--(direction|edges|goal) (\w+)/g;
/** An edge such as `a--b` has no space before its dashes. */
const OTHER_ADVICE = /(^|[\s`])--[a-z]|`fary \w+`|the option `|the page \(\.html\)/;
/** Stands for a piece of the user's text, which no rule may touch. */
const PLACEHOLDER = /\0(\d+)\0/g;

export function inOwnTerms(message: string): string {
  const quotes: string[] = [];
  const masked = message.replace(QUOTED, (quote) => `\0${quotes.push(quote) - 1}\0`);
  const translated = masked.replace(MENU_FLAG, (flag) => {
    const [menu = "", value] = flag.replace(/`|--/g, "").split(" ");
    return `“${menu.charAt(0).toUpperCase()}${menu.slice(1)}: ${value}”`;
  });
  const [cause = "", ...clauses] = translated.split(/(?=; |\n)/);
  const kept = [cause, ...clauses.filter((clause) => !OTHER_ADVICE.test(clause))].join("");
  return kept.replace(PLACEHOLDER, (_, number) => quotes[Number(number)] ?? "");
}
