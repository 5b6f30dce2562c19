// A page with React Flow, which lays out its nodes with the calls that React Flow's guide to layouts makes.

import { Handle, Position, ReactFlow } from "@xyflow/react";
import dagre from "fary/dagre";
import ELK from "fary/elk";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

import "@xyflow/react/dist/style.css";

const SIZE = { width: 150, height: 50 };
const nodes = [..."abcdef"].map((id) => ({ id, data: { label: id }, position: { x: 0, y: 0 } }));
const edges = ["ae", "bd", "af", "ce", "bf"].map(([source, target]) => ({ id: source + target, source, target }));

// One graph serves all calls, and nothing waits for it.
const graph = new dagre.graphlib.Graph().setDefaultEdgeLabel(() => ({}));
const elk = new ELK();

function withDagre(rankdir) {
  graph.setGraph({ rankdir });
  for (const { id } of nodes) graph.setNode(id, { ...SIZE });
  for (const { source, target } of edges) graph.setEdge(source, target);
  dagre.layout(graph);
  const corner = ({ x, y }) => ({ x: x - SIZE.width / 2, y: y - SIZE.height / 2 });
  return { nodes: nodes.map((node) => ({ ...node, position: corner(graph.node(node.id)) })), edges };
}

async function withElk(direction, children = nodes, listed = structuredClone(edges)) {
  const layoutOptions = {
    "elk.algorithm": "layered", "elk.direction": direction, "elk.layered.spacing.nodeNodeBetweenLayers": "100", "elk.spacing.nodeNode": "80",
  };
  const drawn = await elk.layout({ id: "root", layoutOptions, children: children.map((node) => ({ ...node, ...SIZE })), edges: listed });
  return { nodes: drawn.children.map((node) => ({ ...node, position: { x: node.x, y: node.y } })), edges: drawn.edges };
}

async function withHandles(direction) {
  const handlesOf = (id, end) => edges.filter((edge) => edge[end] === id).map((edge) => ({ id: `${edge.id}-${end}`, end }));
  const children = nodes.map((node) => {
    const handles = [...handlesOf(node.id, "target"), ...handlesOf(node.id, "source")];
    const ports = handles.map(({ id, end }) => ({ id, properties: { side: end === "source" ? "EAST" : "WEST" } }));
    const properties = { "org.eclipse.elk.portConstraints": "FIXED_ORDER" };
    return { ...node, type: "handled", data: { handles }, properties, ports: [{ id: node.id }, ...ports] };
  });
  const drawn = await withElk(direction, children, edges.map(({ id }) => ({ id, sources: [`${id}-source`], targets: [`${id}-target`] })));
  return { ...drawn, edges: edges.map((edge) => ({ ...edge, sourceHandle: `${edge.id}-source`, targetHandle: `${edge.id}-target` })) };
}

const handle = ({ id, end }) => createElement(Handle, { key: id, id, type: end, position: end === "source" ? Position.Right : Position.Left });
const nodeTypes = { handled: ({ id, data }) => [id, ...data.handles.map(handle)] };
const root = createRoot(document.getElementById("flow"));

globalThis.show = async (way, direction) => {
  const key = `${way}-${direction}`;
  const drawn = await { withDagre, withElk, withHandles }[way](direction);
  root.render(createElement(ReactFlow, { key, id: key, nodeTypes, ...drawn }));
  return edges;
};
