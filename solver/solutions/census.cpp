#include "solutions/census.hpp"

#include <algorithm>

#include "engines/one_variable/one_variable.hpp"
#include "groups/helpers.hpp"
#include "solutions/closed_forms.hpp"
#include "solutions/coset_census.hpp"
#include "solutions/drawing.hpp"
#include "solutions/shortest.hpp"

namespace wordeq {
namespace {

constexpr std::uint64_t first_census_turn = 20'000;
/// A finite answer lists every solution in its certificate.
constexpr std::size_t most_listed = 250'000;
/// What finding the remaining closed forms may take, once the answer is known.
constexpr std::uint64_t work_for_families = 2'000'000;
constexpr std::size_t listing_stride = 16;

}  // namespace

Census::Census(const Problem& problem, const Store& store, const Options& options, const Stop& stop)
    : problem_(problem),
      store_(store),
      options_(options),
      workspace_(store, stop),
      words_(words_of(problem)) {}

CensusReport Census::run(const CensusRequest& request, std::uint64_t most_work) {
  CensusReport report;
  try {
    const bool may_use_cosets =
        options_.engine == EngineChoice::automatic || options_.engine == EngineChoice::one_variable;
    if (may_use_cosets && !request.wants_drawing) {
      if (auto by_cosets = census_by_cosets(problem_, request.limit, workspace_, most_work)) {
        return std::move(*by_cosets);
      }
    }
    count(request, most_work, report);
    describe_families(request.limit, report);
    if (request.wants_drawing) {
      for (std::uint64_t turn = first_census_turn; !build_graphs(turn); turn += turn / 4) {
      }
      Drawing drawing(problem_);
      for (const Branch& branch : branches_) {
        drawing.add(branch.goal, *branch.builder);
      }
      report.drawing = drawing.dot();
    }
  } catch (const GaveUp& error) {
    report.reason = error.what();
  } catch (const Stopped&) {
    report.reason = describe(workspace_.budget.stop().reason());
  }
  if (report.count == Count::unknown && pump_) {
    report.reason =
        "an endless family was found, but not the graph of all solutions: " + report.reason;
  }
  for (std::size_t i = 0; listing_ && i < std::min(request.limit, listing_->solutions().size());
       ++i) {
    report.solutions.push_back(listing_->solutions()[i].words);
  }
  return report;
}

void Census::count(const CensusRequest& request, std::uint64_t most_work, CensusReport& report) {
  const Result first =
      decision_.emplace(problem_, store_, options_, workspace_.budget.stop()).solve(most_work);
  if (first.answer == Answer::unsat) {
    report.count = Count::none;
    report.claim = none_claim(first.claim);
    report.engine = first.engine;
    report.proof_nodes = first.proof_nodes;
    return;
  }
  if (first.answer == Answer::unknown) {
    throw GaveUp(first.reason);
  }
  if (problem_.definitions) {
    throw GaveUp("there is a solution, but solutions are not counted under these string functions");
  }
  find_branches();
  start_listing();
  std::uint64_t granted = 0;
  for (std::uint64_t turn = first_census_turn; granted < most_work; turn += turn / 4) {
    list(pump_ ? request.limit : most_listed + 1, turn);
    if (listing_->is_complete()) {
      return claim_finite(report);
    }
    seek_pump(turn);
    if (!pump_ && listing_->solutions().size() > most_listed) {
      throw GaveUp("there are more than " + std::to_string(most_listed) +
                   " solutions, and a finite number is proved by listing them");
    }
    if (pump_ && report.count == Count::unknown && build_graphs(turn)) {
      claim_infinite(report);
    }
    if (report.count == Count::infinite && listing_->solutions().size() >= request.limit) {
      return;
    }
    granted += 2 * turn;
  }
  throw GaveUp(out_of_work);
}

void Census::find_branches() {
  if (!problem_.formula) {
    branches_.push_back({problem_.goal});
    return;
  }
  cover_ = BooleanSearch(problem_, store_, options_, workspace_.budget.stop()).cover();
  for (std::size_t i = 0; i < cover_->lemmas.size(); ++i) {
    if (const Lemma& lemma = cover_->lemmas[i]; lemma.claim.empty()) {
      branches_.push_back({problem_.formula->goal_of(lemma.literals, store_.languages()), i});
    }
  }
}

std::vector<NamedStrategy> Census::strategies_for(const Goal& goal) const {
  if (suits_one_variable(options_.engine, goal, store_)) {
    return {{"one-variable", 1, one_variable_strategy()}};
  }
  if (options_.engine != EngineChoice::automatic) {
    return strategies(options_.engine, goal);
  }
  // Only recompression is sure to end here, so all its strategies take part.
  std::vector<NamedStrategy> all = strategies(EngineChoice::nielsen, goal);
  std::ranges::copy(strategies(EngineChoice::recompression, goal), std::back_inserter(all));
  return all;
}

void Census::start_listing() {
  const auto suits = [&](const Branch& branch) {
    return suits_one_variable(options_.engine, branch.goal, store_);
  };
  const Strategy strategy = std::ranges::all_of(branches_, suits)
                                ? one_variable_strategy()
                                : Strategy{.stride = listing_stride};
  Goal all_atoms;
  for (const Branch& branch : branches_) {
    std::ranges::copy(branch.goal.equations, std::back_inserter(all_atoms.equations));
    std::ranges::copy(branch.goal.memberships, std::back_inserter(all_atoms.memberships));
  }
  std::vector<NamedStrategy> refuters = strategies(options_.engine, all_atoms);
  if (strategy.rules == Rules::one_variable || refuters.empty()) {
    refuters = {{"", 1, strategy}};
  }
  listing_.emplace(workspace_, strategy, refuters);
  for (const Branch& branch : branches_) {
    Goal goal = branch.goal;
    goal.values.emplace();
    for (const Unknown variable : words_) {
      goal.values->push_back({Symbol::of(variable)});
    }
    listing_->add_root(std::move(goal));
    pump_finders_.emplace_back(branch.goal, words_, workspace_, problem_.group());
  }
}

void Census::list(std::size_t wanted, std::uint64_t work) {
  const Budget& budget = workspace_.budget;
  const auto is_wanting = [&] {
    return !listing_->is_complete() && listing_->solutions().size() < wanted;
  };
  for (const std::uint64_t limit = budget.spent() + work; is_wanting() && budget.spent() < limit;) {
    listing_->advance();
  }
  for (const std::uint64_t limit = budget.spent() + work / 2;
       is_wanting() && listing_->has_doubts() && budget.spent() < limit;) {
    listing_->reconsider();
  }
}

void Census::seek_pump(std::uint64_t work) {
  const std::uint64_t limit = workspace_.budget.spent() + work / 2;
  while (!pump_ && workspace_.budget.spent() < limit) {
    if (families_tried_ < listing_->families().size()) {
      const auto& [family, root] = listing_->families()[families_tried_++];
      pump_ = pump_finders_[root].examine(family);
    } else if (listing_->has_all_families()) {
      return;
    } else {
      listing_->explore();
    }
  }
}

bool Census::build_graphs(std::uint64_t work) {
  bool are_complete = true;
  for (Branch& branch : branches_) {
    if (!branch.builder) {
      branch.builder.emplace(branch.goal, store_, strategies_for(branch.goal),
                             workspace_.budget.stop());
    }
    if (!branch.builder->is_complete()) {
      branch.builder->run(work);
    }
    are_complete = are_complete && branch.builder->is_complete();
  }
  return are_complete;
}

/// The words, and values for the integers and helpers to go with them.
Solution Census::completed(const Listing::Entry& entry) {
  if (const Group* group = problem_.group()) {
    return with_helpers(*group, by_number(*group, entry.words), workspace_);
  }
  Store& store = workspace_.store;
  Solution solution;
  Substitution words(store);
  for (std::size_t i = 0; i < words_.size(); ++i) {
    words.set(words_[i], entry.words[i]);
    solution.set(words_[i], entry.words[i], store);
  }
  if (words_.size() == problem_.declarations.size()) {
    return solution;
  }
  Problem rest{{}, branches_[entry.root].goal};
  rest.goal.apply(words);
  Result result = Portfolio(rest, store, {}, workspace_.budget.stop()).solve();
  if (result.answer != Answer::sat) {
    throw GaveUp("no integers were found for a solution: " + result.reason);
  }
  solution.adopt(result.solution, rest.goal.unknowns(store), result.store, store);
  return solution;
}

void Census::claim_finite(CensusReport& report) {
  std::vector<Solution> solutions;
  for (const Listing::Entry& entry : listing_->solutions()) {
    solutions.push_back(completed(entry));
  }
  Graphs graphs;
  for (std::size_t root = 0; root < branches_.size(); ++root) {
    graphs = listing_->proof(root);
    report.proof_nodes += std::get<Refutation>(graphs).nodes.size();
    if (cover_) {
      cover_->lemmas[branches_[root].lemma].claim =
          graph_of_lemma(std::get<Refutation>(graphs), workspace_);
    }
  }
  if (cover_) {
    graphs = *cover_;
  }
  report.claim = finite_claim(problem_, solutions, graphs, workspace_);
  report.count = Count::finite;
  report.number = solutions.size();
  report.engine = "listing";
}

void Census::claim_infinite(CensusReport& report) {
  for (const Branch& branch : branches_) {
    report.proof_nodes += branch.builder->graph().nodes.size();
    if (cover_) {
      cover_->lemmas[branch.lemma].claim =
          graph_of_lemma(branch.builder->graph(), branch.builder->engine().workspace());
    }
  }
  const GraphBuilder& builder = *branches_.front().builder;
  Workspace& workspace = builder.engine().workspace();
  Pump pump = *pump_;
  std::map<Symbol, Symbol> adopted;
  for (auto& [variable, value] : pump.words) {
    value = workspace.store.adopt(value, workspace_.store, adopted);
  }
  report.claim =
      infinite_claim(problem_, pump, cover_ ? Graphs(*cover_) : Graphs(builder.graph()), workspace);
  report.count = Count::infinite;
  report.engine = builder.engine().name();
}

void Census::describe_families(std::size_t limit, CensusReport& report) {
  if (!listing_) {
    report.has_all_families = true;
    return;
  }
  const std::uint64_t most_work = workspace_.budget.spent() + work_for_families;
  while (!listing_->has_all_forms() && workspace_.budget.spent() < most_work &&
         listing_->forms().size() <= limit) {
    listing_->describe();
  }
  for (const Goal& form : listing_->forms()) {
    std::string text = closed_form(form, problem_, workspace_);
    if (std::ranges::count(report.families, text) > 0) {
      continue;
    }
    if (report.families.size() == limit) {
      return;
    }
    report.families.push_back(std::move(text));
  }
  report.has_all_families = listing_->has_all_forms();
}

}  // namespace wordeq
