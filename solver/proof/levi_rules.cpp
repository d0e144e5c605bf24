#include "proof/derivation.hpp"

namespace wordeq {
namespace {

Constraint nonempty(Symbol variable) {
  return {Term(variable.variable()) - 1};
}

/// Lists the ways in which a variable can stop short of the far end of a word.
class Stops {
 public:
  Stops(Workspace& workspace, End end) : workspace_(workspace), end_(end) {}

  void add(const Case& start, WordView word, Unknown exponent) {
    for (std::size_t passed = 0; passed < word.size(); ++passed) {
      workspace_.budget.spend(8 + (start.value.size() + passed) / 16);
      Case here = start;
      here.value = extended(start.value, end_, at_end(word, end_, passed));
      const Symbol next = from_end(word, end_, passed);
      if (next.is_letter()) {
        cases.push_back(std::move(here));
        continue;
      }
      const Power& power = workspace_.store[next];
      here.value = extended(here.value, end_, workspace_.store.power(power.base, exponent));
      here.constraints.push_back(relate(exponent, Relation::less, power.exponent));
      add(here, power.base, exponent.after(1));
    }
  }

  Cases cases;

 private:
  Workspace& workspace_;
  End end_;
};

}  // namespace

Cases Derivation::levi(const Site& site, std::size_t size) {
  record("levi", "equation", site.atom.index, "side", site.side, "end", site.end, "size", size);
  const Symbol x = from_end(equation(site.atom).at(site.side), site.end);
  const WordView run = at_end(equation(site.atom).at(1 - site.side), site.end, size);
  require(store().length(run) - 1);
  Stops stops(workspace_, site.end);
  stops.add({x.variable(), {}, {}}, run,
            is_plain(run) ? Unknown() : fresh(Unknown::Kind::exponent));
  stops.cases.push_back({x.variable(), to_word(run), {}});
  stops.cases.push_back({x.variable(), extended(run, site.end, Word{x}), {nonempty(x)}, true});
  turn(x, stops.cases);
  return std::move(stops.cases);
}

Cases Derivation::overlap(const Site& site) {
  record("overlap", "equation", site.atom.index, "side", site.side, "end", site.end);
  const Symbol x = from_end(equation(site.atom).at(site.side), site.end);
  const Symbol y = from_end(equation(site.atom).at(1 - site.side), site.end);
  const std::vector<Constraint> both{nonempty(x), nonempty(y)};
  Cases cases(5);
  cases[0] = {x.variable(), {}, {}};
  cases[1] = {y.variable(), {}, {nonempty(x)}};
  cases[2] = {x.variable(), {y}, {nonempty(y)}};
  cases[3] = {x.variable(), extended(Word{y}, site.end, Word{x}), both, true};
  cases[4] = {y.variable(), extended(Word{x}, site.end, Word{y}), both, true};
  turn(x, cases);
  turn(y, cases);
  return cases;
}

Cases Derivation::period(const Site& site, std::size_t size, Root root) {
  record("period", "equation", site.atom.index, "side", site.side, "end", site.end, "size", size,
         "root", Indices{root.depth, root.size});
  const Symbol x = from_end(equation(site.atom).at(site.side), site.end);
  const WordView run = at_end(equation(site.atom).at(1 - site.side), site.end, size);
  require(store().length(run) - 1);
  const WordView base = root_of(run, root, store());
  const Unknown exponent = fresh(Unknown::Kind::exponent);
  Stops stops(workspace_, site.end);
  stops.add({x.variable(), store().power(base, exponent), {}}, base, exponent.after(1));
  turn(x, stops.cases);
  return std::move(stops.cases);
}

}  // namespace wordeq
