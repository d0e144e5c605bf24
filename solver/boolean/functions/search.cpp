#include "boolean/functions/search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "boolean/functions/completion.hpp"
#include "boolean/values.hpp"
#include "proof/certificate.hpp"

namespace wordeq::functions {
namespace {

constexpr std::int64_t first_ceiling = 4;
constexpr std::size_t most_conflicts_below_ceiling = 3000;
constexpr std::size_t conflicts_between_restarts = 200;
constexpr std::size_t branchings_before_exact_try = 64;
constexpr std::int64_t most_cells = 400'000;
/// Their first simplification cannot be cut short, and costs about this much for each pair of
/// atoms.
constexpr std::uint64_t work_per_pair_of_atoms = 300;
constexpr std::uint64_t first_work_for_engines = 200'000;
constexpr std::uint64_t work_per_repeat = 10'000;

}  // namespace

Search::Search(const Problem& problem, const Store& store, const Options& options, const Stop& stop)
    : problem_(problem),
      store_(store),
      options_(options),
      workspace_(store, stop),
      skeleton_(workspace_.store, workspace_.budget),
      relevance_(skeleton_, workspace_.budget),
      instances_(problem, workspace_.store, stop, skeleton_, relevance_),
      theory_(skeleton_.formula(), workspace_.store, options, stop),
      guard_(skeleton_.new_guard()),
      ceiling_(first_ceiling),
      work_for_engines_(first_work_for_engines),
      work_for_filling_(first_work_for_engines) {}

Result Search::solve(std::uint64_t most_work) {
  if (!std::exchange(has_begun_, true)) {
    // A script that only computes needs no search, however long its constants are.
    solution_ = completion(problem_, with_assignments(problem_, {}, workspace_), workspace_);
  }
  while (!solution_ && skeleton_.settle()) {
    if (work() >= most_work) {
      throw GaveUp(out_of_work);
    }
    relevance_.rewind(skeleton_.stable_size());
    if (keep_ceiling()) {
      continue;
    }
    if (const std::optional<Literal> decision = relevance_.next_decision()) {
      skeleton_.solver().decide(*decision);
    } else if (!lower_lengths() && !obey_clashes()) {
      skeleton_.tableau().drop_idle_rows();
      if (const std::optional<Point> point = integer_point()) {
        examine(*point);
      }
    }
  }
  Result result;
  if (solution_) {
    result.answer = Answer::sat;
    result.claim = sat_claim(problem_, *solution_, workspace_);
    result.solution = std::move(*solution_);
    result.store = workspace_.store;
  } else {
    // The words of the models would only be copied again for each lemma.
    Workspace clean(store_, workspace_.budget.stop());
    result = refutation_of(skeleton_, explained_, instances_, options_, clean);
  }
  result.engine = "functions";
  result.work = work();
  return result;
}

/// No clause has a guard but negated, so no refutation rests on a ceiling.
bool Search::keep_ceiling() {
  Cdcl& solver = skeleton_.solver();
  if (solver.is_true(-guard_) ||
      solver.conflicts() > conflicts_below_ceiling_ + most_conflicts_below_ceiling) {
    solver.add({-guard_});
    guard_ = skeleton_.new_guard();
    ceiling_ = ceiling_ * Integer(2);
    conflicts_below_ceiling_ = solver.conflicts();
  } else if (solver.conflicts() > conflicts_at_restart_ + conflicts_between_restarts) {
    solver.restart();
    conflicts_at_restart_ = solver.conflicts();
  } else if (solver.is_open(guard_)) {
    solver.decide(guard_);
  } else {
    return false;
  }
  return true;
}

bool Search::lower_lengths() {
  bool has_lowered = false;
  for (const Unknown unknown : relevance_.unknowns()) {
    if (unknown.is(Unknown::Kind::length) && skeleton_.tableau().value(unknown) > ceiling_) {
      skeleton_.solver().add({-guard_, skeleton_.at_least_zero(ceiling_ - Term(unknown))});
      has_lowered = true;
    }
  }
  return has_lowered;
}

/// No assertion asks for the conditions of a clash to be decided. So that is done when the present
/// lengths meet them all, by denying the one that is nearest to false.
bool Search::obey_clashes() {
  Cdcl& solver = skeleton_.solver();
  workspace_.budget.spend(clashes_.size());
  for (std::size_t i = clashes_.size(); i-- > 0;) {
    std::optional<std::pair<Integer, Literal>> nearest;
    const auto may_hold = [&](Literal literal) {
      if (!solver.is_open(literal) || !skeleton_.meaning(literal).column) {
        return solver.is_true(literal);
      }
      const std::pair rated(skeleton_.slack(literal), literal);
      nearest = std::min(nearest.value_or(rated), rated);
      return i >= clashes_obeyed_ || rated.first.sign() >= 0;
    };
    if (std::ranges::all_of(clashes_[i], may_hold) && nearest) {
      solver.decide(-nearest->second);
      return true;
    }
  }
  clashes_obeyed_ = clashes_.size();
  return false;
}

/// Nothing if a literal was decided or a lemma added instead.
std::optional<Point> Search::integer_point() {
  const Tableau& tableau = skeleton_.tableau();
  const std::vector<Unknown>& unknowns = relevance_.unknowns();
  const auto fraction =
      std::ranges::find_if(unknowns, [&](Unknown each) { return !tableau.is_integral(each); });
  if (fraction == unknowns.end()) {
    Term::Entries values;
    for (const Unknown unknown : unknowns) {
      values.push_back({unknown, tableau.value(unknown)});
    }
    branchings_ = 0;
    return Term::sum(std::move(values), 0);
  }
  // Branching alone need not end where the reason is one of divisibility.
  if (++branchings_ >= branchings_before_exact_try && std::has_single_bit(branchings_)) {
    Cube bounds;
    std::ranges::copy_if(skeleton_.solver().trail(), std::back_inserter(bounds),
                         [&](Literal each) { return skeleton_.meaning(each).column.has_value(); });
    auto outcome = theory_.solve_bounds(bounds);
    if (const Cube* conflict = std::get_if<Cube>(&outcome)) {
      skeleton_.add_lemma(*conflict);
      return std::nullopt;
    }
    if (const Point* point = std::get_if<Point>(&outcome)) {
      Term::Entries values;
      for (const Unknown unknown : unknowns) {
        values.push_back({unknown, point->coefficient(unknown)});
      }
      return Term::sum(std::move(values), 0);
    }
  }
  const Literal at_most = skeleton_.at_least_zero(tableau.value(*fraction) - Term(*fraction));
  skeleton_.solver().decide(tableau.value(*fraction).sign() < 0 ? -at_most : at_most);
  return std::nullopt;
}

void Search::examine(const Point& point) {
  Cube atoms;
  Integer cells;
  for (const Literal literal : relevance_.atoms()) {
    if (skeleton_.is_about_words(literal)) {
      atoms.push_back(literal);
      for (const Word& word : skeleton_.meaning(literal).words) {
        cells += evaluate(workspace_.store.length(word), point);
      }
    }
  }
  for (const auto& [unknown, value] : point.entries()) {
    cells += unknown.is(Unknown::Kind::length) ? value : 0;
  }
  if (cells > most_cells || can_afford(relevance_.atoms(), work_for_engines_)) {
    const Result result = consult(relevance_.atoms(), work_for_engines_);
    work_for_engines_ += work_for_engines_ / 2;
    if (result.answer == Answer::unsat || test(result, {}, nullptr)) {
      return;
    }
  }
  if (cells > most_cells) {
    return fill_with_engines(point, nullptr);
  }
  Board board(atoms, point, skeleton_, workspace_.store, workspace_.budget);
  std::ranges::for_each(board.clashes(), [&](const Clash& clash) { learn(clash); });
  bool has_news = !board.clashes().empty();
  for (std::size_t i = 0; board.clashes().empty() && i < board.in_need_of_witness().size(); ++i) {
    has_news = instances_.add_witness(board.in_need_of_witness()[i]) || has_news;
  }
  if (!has_news) {
    choose_letters(board);
  }
}

void Search::choose_letters(Board& board) {
  const Point& point = board.layout().lengths();
  Lettering lettering(board, skeleton_.sets(), workspace_.store, workspace_.budget);
  for (const Unknown result : relevance_.unknowns()) {
    const Call* call = instances_.call_of(result);
    const Integer value = point.coefficient(result);
    if (call != nullptr && call->function == StringFunction::to_code && value.sign() >= 0) {
      lettering.pin(call->word(0), static_cast<char32_t>(*value.to_small()));
    } else if (call != nullptr && call->function == StringFunction::contains && value.sign() <= 0) {
      lettering.vary(call->word(0));
      lettering.vary(call->word(1));
    } else if (call != nullptr && call->function == StringFunction::replace_all) {
      lettering.vary(call->word(0));  // Each match costs a round.
    }
  }
  const bool is_lettered = lettering.choose();
  const Solution model = lettering.solution();
  bool has_news = solves(model);
  for (const Instance& lesson : lettering.lessons()) {
    has_news = instances_.add_about_code(lesson) || has_news;
  }
  if (!has_news && !(is_lettered && test(model, &board))) {
    fill_with_engines(point, &board);
  }
}

/// The last resort: a lemma about just these lengths. If the engines cannot decide them now, the
/// lengths are put off until the ceiling rises.
void Search::fill_with_engines(const Point& point, Board* board) {
  Cube cube;
  std::ranges::copy_if(relevance_.atoms(), std::back_inserter(cube),
                       [&](Literal each) { return skeleton_.is_about_words(each); });
  const Goal goal = skeleton_.formula().goal_of(cube, workspace_.store.languages());
  for (const Unknown variable : goal.unknowns(workspace_.store)) {
    const Term excess = variable - Term(point.coefficient(variable));
    cube.push_back(skeleton_.at_least_zero(excess));
    cube.push_back(skeleton_.at_least_zero(-excess));
  }
  std::erase(cube, Skeleton::truth);
  const Result result = consult(cube, work_for_filling_);
  if (result.answer == Answer::sat && !test(result, point, board)) {
    throw GaveUp("no instance of a definition tells a model from a solution");
  }
  if (result.answer == Answer::unknown) {
    work_for_filling_ += work_for_filling_ / 2;
    cube.push_back(guard_);
    skeleton_.solver().add(negated(clashes_.emplace_back(std::move(cube))));
  }
}

/// Atoms that keep clashing may do so at all lengths, for a reason that only the engines see.
void Search::learn(const Clash& clash) {
  Cube cube = clash.literals;
  for (const Term& condition : clash.conditions) {
    cube.push_back(skeleton_.at_least_zero(condition));
  }
  std::erase(cube, Skeleton::truth);
  explained_.emplace(cube, clash);
  skeleton_.add_lemma(clashes_.emplace_back(std::move(cube)));
  if (const std::size_t repeats = ++repeats_[clash.literals];
      repeats >= 4 && std::has_single_bit(repeats)) {
    cube = clash.literals;
    const Unknowns own =
        skeleton_.formula().goal_of(cube, workspace_.store.languages()).unknowns(workspace_.store);
    std::ranges::copy_if(relevance_.atoms(), std::back_inserter(cube), [&](Literal each) {
      return skeleton_.meaning(each).column &&
             std::ranges::includes(own, skeleton_.meaning(each).unknowns);
    });
    if (can_afford(cube, repeats * work_per_repeat)) {
      consult(cube, repeats * work_per_repeat);
    }
  }
}

/// The engines get no more of the time than the search itself takes.
bool Search::can_afford(const Cube& cube, std::uint64_t most_work) const {
  return theory_.work() + most_work + work_per_pair_of_atoms * cube.size() * cube.size() <=
         workspace_.budget.spent();
}

Result Search::consult(const Cube& cube, std::uint64_t most_work) {
  Result result = theory_.decide(cube, most_work);
  if (result.answer == Answer::unsat) {
    const auto is_settled = [&](Literal each) { return skeleton_.solver().is_fixed(each); };
    const std::uint64_t last_work =
        theory_.work() + first_work_for_engines + workspace_.budget.spent() / 4;
    skeleton_.add_lemma(
        clashes_.emplace_back(theory_.small_conflict(cube, result, is_settled, last_work)));
  }
  return result;
}

/// The unknowns that the engines were not asked about keep their values at the point.
bool Search::test(const Result& result, const Point& point, Board* board) {
  if (result.answer != Answer::sat) {
    return false;
  }
  Solution model(point, workspace_.store);
  Store source = result.store;
  model.adopt(result.solution, theory_.latest_goal().unknowns(workspace_.store), source,
              workspace_.store);
  return solves(model) || test(std::move(model), board);
}

bool Search::test(Solution model, Board* board) {
  return instances_.refine(model, relevance_.unknowns(),
                           [&](const Word& text, const Word& pattern, const Integer& place) {
                             return board == nullptr || place > most_cells
                                        ? Term(place)
                                        : board->place_of(text, pattern, *place.to_small());
                           });
}

/// Only the declared variables are taken from the model.
bool Search::solves(const Solution& model) {
  solution_ = completion(problem_, model, workspace_);
  if (!solution_ && std::has_single_bit(++failed_models_)) {
    solution_ = completion(problem_, with_assignments(problem_, model, workspace_), workspace_);
  }
  return solution_.has_value();
}

}  // namespace wordeq::functions
