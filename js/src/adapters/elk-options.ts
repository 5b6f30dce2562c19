// The options of ELK that have an effect, and how their keys and values are written.

import { allRound, type Padding } from "./diagram.js";
import type { ElkGraphElement, LayoutOptions } from "./elk-types.js";
import { amount, choice, noteNoEffect } from "./values.js";

export const PREFIX = "org.eclipse.elk.";

/** Each with its type and what it is set on, as `knownLayoutOptions` tells them. */
export const OPTIONS = {
  algorithm: ["STRING", "PARENTS"],
  direction: ["ENUM", "PARENTS"],
  edgeRouting: ["ENUM", "PARENTS"],
  hierarchyHandling: ["ENUM", "PARENTS"],
  padding: ["OBJECT", "PARENTS"],
  "spacing.nodeNode": ["DOUBLE", "PARENTS"],
  "layered.spacing.nodeNodeBetweenLayers": ["DOUBLE", "PARENTS"],
  "layered.spacing.baseValue": ["DOUBLE", "PARENTS"],
  interactive: ["BOOLEAN", "PARENTS"],
  interactiveLayout: ["BOOLEAN", "PARENTS"],
  "layered.crossingMinimization.semiInteractive": ["BOOLEAN", "PARENTS"],
  "layered.crossingMinimization.strategy": ["ENUM", "PARENTS"],
  "layered.layering.strategy": ["ENUM", "PARENTS"],
  "layered.layering.layerConstraint": ["ENUM", "NODES"],
  portConstraints: ["ENUM", "NODES"],
  "nodeLabels.placement": ["ENUMSET", "NODES"],
  "port.side": ["ENUM", "PORTS"],
  "port.index": ["INT", "PORTS"],
  "edgeLabels.placement": ["ENUM", "LABELS"],
} as const;

type Name = keyof typeof OPTIONS;

/** As in ELK, a key may leave out leading parts of the name as long as it stays clear. */
function nameOf(key: string): Name | undefined {
  const suffix = `.${key.trim()}`;
  const names = (Object.keys(OPTIONS) as Name[]).filter((name) => `.${PREFIX}${name}`.endsWith(suffix));
  return names.length === 1 ? names[0] : undefined;
}

/** The options of one element. */
export class Options {
  private readonly values = new Map<Name, unknown>();

  constructor(
    { properties, layoutOptions }: ElkGraphElement & { properties?: LayoutOptions },
    private readonly defaults?: Options,
  ) {
    for (const [key, value] of Object.entries({ ...properties, ...layoutOptions })) {
      const name = nameOf(key);
      if (name) this.values.set(name, value);
      else noteNoEffect(`ELK's option ${key}`);
    }
  }

  private get(name: Name): unknown {
    return this.values.get(name) ?? this.defaults?.get(name);
  }

  /** In capitals, and empty if it is not set. */
  text(name: Name): string {
    const value = this.get(name) as string | number | boolean | undefined;
    return String(value ?? "").toUpperCase();
  }

  number(name: Name, fallback: number): number {
    return amount(this.get(name), fallback, `elk.${name}`);
  }

  choice<Meaning>(name: Name, words: Record<string, Meaning>): Meaning | undefined {
    return this.text(name) === "UNDEFINED" ? undefined : choice(this.get(name), words, `elk.${name}`);
  }

  /** From `[top=5,left=10]`, where a side that is left out is 0, or from one number. */
  padding(): Padding {
    const sides = [...this.text("padding").toLowerCase().matchAll(/(top|right|bottom|left)\s*=([^,;\])]*)/g)];
    if (sides.length === 0) return allRound(this.number("padding", 12));
    return { ...allRound(0), ...Object.fromEntries(sides.map(([, side = "", value]) => [side, amount(value, 0, "elk.padding")])) };
  }

  /** Whether the nodes' given places count. ELK has several ways to ask for that. */
  isInteractive(): boolean {
    const switches = ["interactive", "interactiveLayout", "layered.crossingMinimization.semiInteractive"] as const;
    const strategies = ["layered.crossingMinimization.strategy", "layered.layering.strategy"] as const;
    for (const name of strategies) {
      if (!["", "INTERACTIVE"].includes(this.text(name))) noteNoEffect(`ELK's option ${name}=${this.text(name)}`);
    }
    return switches.some((name) => this.text(name) === "TRUE") || strategies.some((name) => this.text(name) === "INTERACTIVE");
  }
}
