// Builds a Gomory-Hu tree with LEMON.
//
// Arguments: the number of vertices, and a file of lines "u v weight".
// Output: the seconds to read, the seconds to build, the tree's edges, and then
// the process's status, which holds its peak memory.
#include <lemon/gomory_hu.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;
using Clock = std::chrono::steady_clock;

static double since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  auto start = Clock::now();
  Graph graph;
  for (int n = std::stoi(argv[1]); n > 0; n--) graph.addNode();
  Weights weights(graph);
  std::ifstream edges(argv[2]);
  for (long long u, v, w; edges >> u >> v >> w;) {
    weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = w;
  }
  std::cout << since(start) << '\n';

  start = Clock::now();
  lemon::GomoryHu<Graph, Weights> tree(graph, weights);
  tree.run();
  std::cout << since(start) << '\n';

  for (Graph::NodeIt v(graph); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) != lemon::INVALID) {
      std::cout << graph.id(v) << ' ' << graph.id(tree.predNode(v)) << ' ' << tree.predValue(v) << '\n';
    }
  }
  std::cout << std::ifstream("/proc/self/status").rdbuf();
}
