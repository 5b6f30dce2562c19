// Runs one OGDF algorithm on a graph from standard input and prints the result as JSON.
//
// usage: ogdf_driver fixed|variable|planarizer|fpp|schnyder|planar-draw|planar-straight
//
// The input is whole numbers: the vertex count, the edge count and the ends of each edge. `fixed`
// and `variable` insert the last edge. For `fixed` there follow, vertex by vertex, the indices of
// its other edges in clockwise order.

#include <ogdf/basic/GridLayout.h>
#include <ogdf/planarity/FixedEmbeddingInserter.h>
#include <ogdf/planarity/PlanRep.h>
#include <ogdf/planarity/PlanRepLight.h>
#include <ogdf/planarity/PlanarSubgraphFast.h>
#include <ogdf/planarity/SubgraphPlanarizer.h>
#include <ogdf/planarity/VariableEmbeddingInserter.h>
#include <ogdf/planarlayout/FPPLayout.h>
#include <ogdf/planarlayout/PlanarDrawLayout.h>
#include <ogdf/planarlayout/PlanarStraightLayout.h>
#include <ogdf/planarlayout/SchnyderLayout.h>

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

using namespace ogdf;

namespace {

[[noreturn]] void fail(const std::string& reason) {
    std::cerr << reason << '\n';
    std::exit(2);
}

size_t read_below(size_t limit) {
    size_t value;
    if (!(std::cin >> value) || value >= limit) fail("a number is missing or out of range");
    return value;
}

struct Input {
    Graph graph;
    std::vector<node> nodes;
    std::vector<edge> edges;

    Input() {
        nodes.resize(read_below(1 << 30));
        edges.resize(read_below(1 << 30));
        for (node& v : nodes) v = graph.newNode();
        for (edge& e : edges) {
            node tail = nodes[read_below(nodes.size())];
            e = graph.newEdge(tail, nodes[read_below(nodes.size())]);
        }
    }
};

double seconds_of(const std::function<void()>& work) {
    auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Unlike getrusage, this leaves out what the parent process held when it forked.
long peak_bytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    long kilobytes = 0;
    while (status >> word && word != "VmHWM:") {}
    status >> kilobytes;
    return kilobytes * 1024;
}

[[noreturn]] void finish(double seconds, int crossings, const std::string& points = "") {
    std::cout << "{\"seconds\": " << seconds << ", \"peak_bytes\": " << peak_bytes()
              << ", \"crossings\": " << crossings << ", \"points\": [" << points << "]}" << std::endl;
    std::_Exit(0);
}

// Declares the graph planar but for its last edge.
struct AllButLastEdge : PlanarSubgraphModule<int> {
    PlanarSubgraphModule* clone() const override { return new AllButLastEdge; }

    ReturnType doCall(const Graph& graph, const List<edge>&, List<edge>& deleted, const EdgeArray<int>*,
                      bool) override {
        const auto& copy = dynamic_cast<const GraphCopy&>(graph);
        deleted.pushBack(copy.copy(copy.original().lastEdge()));
        return ReturnType::Feasible;
    }
};

// Times an inserter alone. The library does not export the PlanRepLight that an inserter needs, so
// this borrows the one that a planarizer hands to its insertion step.
struct TimedInserter : EdgeInsertionModule {
    const Input& input;
    bool keep_embedding;

    TimedInserter(const Input& input, bool keep_embedding) : input(input), keep_embedding(keep_embedding) {}

    EdgeInsertionModule* clone() const override { return new TimedInserter(*this); }

    void read_embedding(GraphCopy& copy) const {
        for (node original : input.nodes) {
            node v = copy.copy(original);
            List<adjEntry> order;
            for (int i = 0; i < v->degree(); ++i) {
                order.pushBack(copy.copy(input.edges[read_below(input.edges.size() - 1)])->getAdj(v));
            }
            copy.sort(v, order);
        }
        if (!copy.representsCombEmbedding()) fail("the embedding is not planar");
    }

    ReturnType doCall(PlanRepLight& plan, const Array<edge>& missing, const EdgeArray<int>*,
                      const EdgeArray<bool>*, const EdgeArray<uint32_t>*) override {
        FixedEmbeddingInserter fixed;
        VariableEmbeddingInserter variable;
        fixed.keepEmbedding(true);
        if (keep_embedding) read_embedding(plan);
        double seconds = seconds_of([&] {
            keep_embedding ? fixed.call(plan, missing) : variable.call(plan, missing);
        });
        finish(seconds, plan.numberOfNodes() - input.graph.numberOfNodes());
    }
};

void insert(const Input& input, bool keep_embedding) {
    PlanRep plan(input.graph);
    if (plan.numberOfCCs() != 1 || input.edges.empty()) fail("the graph is not connected");
    SubgraphPlanarizer planarizer;
    planarizer.setSubgraph(new AllButLastEdge);
    planarizer.setInserter(new TimedInserter(input, keep_embedding));
    planarizer.maxThreads(1);
    int crossings;
    planarizer.call(plan, 0, crossings);
    fail("the planarizer did not call its inserter");
}

void planarize(const Input& input) {
    auto subgraph = new PlanarSubgraphFast<int>;
    subgraph->maxThreads(1);
    auto inserter = new VariableEmbeddingInserter;
    inserter->removeReinsert(RemoveReinsertType::All);
    SubgraphPlanarizer planarizer;
    planarizer.setSubgraph(subgraph);
    planarizer.setInserter(inserter);
    planarizer.permutations(20);
    planarizer.maxThreads(1);
    int total = 0;
    double seconds = seconds_of([&] {
        PlanRep plan(input.graph);
        for (int component = 0; component < plan.numberOfCCs(); ++component) {
            int crossings = 0;
            planarizer.call(plan, component, crossings);
            total += crossings;
        }
    });
    finish(seconds, total);
}

void draw(const Input& input, GridLayoutModule&& layout) {
    GridLayout grid(input.graph);
    double seconds = seconds_of([&] { layout.callGrid(input.graph, grid); });
    std::string points;
    for (node v : input.nodes) {
        points += points.empty() ? "[" : ", [";
        points += std::to_string(grid.x(v)) + ", " + std::to_string(grid.y(v)) + "]";
    }
    finish(seconds, 0, points);
}

}  // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    const std::string task = argc == 2 ? argv[1] : "";
    const Input input;
    setSeed(1);
    if (task == "fixed" || task == "variable") insert(input, task == "fixed");
    if (task == "planarizer") planarize(input);
    if (task == "fpp") draw(input, FPPLayout());
    if (task == "schnyder") draw(input, SchnyderLayout());
    if (task == "planar-draw") draw(input, PlanarDrawLayout());
    if (task == "planar-straight") draw(input, PlanarStraightLayout());
    fail("unknown task: " + task);
}
