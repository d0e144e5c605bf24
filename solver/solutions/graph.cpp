#include "solutions/graph.hpp"

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "proof/letters.hpp"

namespace wordeq {
namespace {

constexpr std::uint64_t delay_of_weaker_graphs = 1'000'000;

/// Where a letter is compressed, the spare has to be free to stand in for it.
void require_free_spare(NielsenEngine& engine) {
  const Search* search = engine.search();
  if (search == nullptr || search->strategy().rules != Rules::recompression) {
    return;
  }
  for (std::size_t i = 0; i < search->size(); ++i) {
    const Search::Node& node = (*search)[NodeId(i)];
    const Store& store = engine.workspace().store;
    if (node.move.type == Move::Type::single && store.has_new_letters()) {
      throw GaveUp("recompression would lose the solutions with a letter that it has used");
    }
    const Word letters = letters_of(node.goal, store);
    if (!letters.empty() && letters.back().index() == spare_letter) {
      throw GaveUp("recompression needs the last letter of the alphabet for itself");
    }
  }
}

}  // namespace

std::vector<bool> live_nodes(const Search& search) {
  const std::size_t beyond = search.size();  // The node that all solved ones lead to.
  std::vector<std::pair<std::size_t, std::size_t>> backwards;
  for (std::size_t i = 0; i < search.size(); ++i) {
    const Search::Node& node = search[NodeId(i)];
    if (node.move.type == Move::Type::solved) {
      backwards.emplace_back(beyond, i);
    }
    for (const Search::Edge& edge : node.edges) {
      if (edge.type != Search::Edge::Type::lemma) {
        backwards.emplace_back(static_cast<std::size_t>(edge.target), i);
      }
    }
  }
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                   backwards.begin(), backwards.end(), beyond + 1);
  std::vector<boost::default_color_type> colours(beyond + 1);
  boost::breadth_first_search(graph, beyond, boost::color_map(colours.data()));
  std::vector<bool> is_live;
  for (std::size_t i = 0; i < search.size(); ++i) {
    is_live.push_back(colours[i] != boost::white_color);
  }
  return is_live;
}

GraphBuilder::GraphBuilder(const Goal& goal, const Store& store,
                           const std::vector<NamedStrategy>& strategies, const Stop& stop) {
  for (auto [name, share, strategy] : strategies) {
    if (strategy.weakens_to_commutators) {
      continue;
    }
    strategy.collects_solutions = true;
    strategy.guesses_states = false;
    const bool drops_atoms = strategy.ignores_lengths || strategy.ignores_languages;
    seats_.push_back({std::make_unique<NielsenEngine>(name, goal, store, stop, strategy),
                      drops_atoms ? delay_of_weaker_graphs : 0});
  }
}

void GraphBuilder::run(std::uint64_t work) {
  granted_ += work;
  std::string reason = "this engine builds no graph of all solutions";
  for (Seat& seat : seats_) {
    try {
      Finding finding = granted_ > seat.delay ? seat.engine->run(granted_ - seat.delay) : Finding();
      if (Refutation* graph = std::get_if<Refutation>(&finding)) {
        require_free_spare(*seat.engine);
        graph_ = std::move(*graph);
        std::swap(seat, seats_.front());
        seats_.resize(1);
        return;
      }
    } catch (const GaveUp& error) {
      reason = error.what();
      seat.engine.reset();
    }
  }
  std::erase_if(seats_, [](const Seat& seat) { return !seat.engine; });
  if (seats_.empty()) {
    throw GaveUp(reason);
  }
}

}  // namespace wordeq
