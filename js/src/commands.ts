// The package's functions, on any platform's workers.

import { FaryError } from "./error.js";
import type { Request } from "./messages.js";
import { type Queues, send, textOf } from "./request.js";
import type {
  CheckOptions, Command, CommonOptions, Drawing, Id, Input, Insertion, InsertOptions, LayoutOptions, RenderOptions, Report,
  RouteOptions,
} from "./types.js";

export interface Commands {
  layout: Command<[graph: Input], LayoutOptions, Drawing>;
  routeEdges: Command<[graph: Input], RouteOptions, Drawing>;
  insertEdge: Command<[graph: Input, s: Id, t: Id], InsertOptions, Insertion>;
  check: Command<[graph: Input], CheckOptions, Report>;
  render: Command<[graph: Input], RenderOptions, string>;
}

type Options = CommonOptions & { to?: string; source?: Id; target?: Id } & Pick<LayoutOptions, "edges" | "pinAll">;

const BINARY = /^(png|pdf|planar[-_]code|pc)$/i;

export function commandsOn(queues: Queues): Commands {
  async function call(command: Request["command"], graph: Input, { to, ...options }: Options): Promise<unknown> {
    if (to !== undefined && (typeof to !== "string" || to.includes(","))) {
      throw new FaryError("option to takes the name of one format");
    }
    const { outputs: [output] } = await send(queues, command, graph, options, [to ?? "json"]);
    if (to === undefined) return JSON.parse(textOf(output));
    return BINARY.test(to) ? output : textOf(output);
  }
  return {
    layout: (graph: Input, options?: Options) => call("layout", graph, { ...options }),
    routeEdges: (graph: Input, options?: Options) =>
      call("layout", graph, { ...options, edges: options?.edges ?? "curved", pinAll: true }),
    insertEdge: (graph: Input, source: Id, target: Id, options?: Options) =>
      call("insert", graph, { ...options, source, target }),
    check: (graph: Input, options?: Options) => call("check", graph, { ...options }),
    render: (graph: Input, options?: Options) => call("draw", graph, { ...options, to: options?.to ?? "svg" }),
  } as Commands;
}
