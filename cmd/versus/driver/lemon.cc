// Builds a Gomory-Hu tree with LEMON.
//
// Arguments: the number of vertices, a file of lines "u v weight", and a file to
// receive the seconds that the tree took. The tree goes to standard output.
#include <lemon/gomory_hu.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;
using Clock = std::chrono::steady_clock;

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  Graph graph;
  for (int n = std::stoi(argv[1]); n > 0; n--) graph.addNode();
  Weights weights(graph);
  std::ifstream edges(argv[2]);
  for (long long u, v, w; edges >> u >> v >> w;) {
    weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = w;
  }

  auto start = Clock::now();
  lemon::GomoryHu<Graph, Weights> tree(graph, weights);
  tree.run();
  std::chrono::duration<double> seconds = Clock::now() - start;
  std::ofstream(argv[3]) << "{\"build_seconds\": " << seconds.count() << "}\n";

  for (Graph::NodeIt v(graph); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) != lemon::INVALID) {
      std::cout << graph.id(v) << ' ' << graph.id(tree.predNode(v)) << ' ' << tree.predValue(v) << '\n';
    }
  }
}
