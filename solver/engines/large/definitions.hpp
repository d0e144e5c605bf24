// The equations X = w of a goal, each after those for the variables of its w.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// Valid until the derivation's next rule.
class DefinitionOrder {
 public:
  explicit DefinitionOrder(const Derivation& derivation);

  const std::vector<Site>& sites() const { return order_; }
  Unknown name_at(const Site& site) const {
    return derivation_.side(site.atom, site.side).front().variable();
  }
  const Word& value_at(const Site& site) const {
    return derivation_.side(site.atom, 1 - site.side);
  }

  /// Those that can be substituted together in near-linear time. The goal then grows by at most
  /// `room` symbols, which is lowered by as much.
  std::vector<Site> cheap_sites(std::size_t& room) const;

 private:
  void direct_equalities();
  void put_in_order(Unknown root, std::map<Unknown, bool>& is_done);

  const Derivation& derivation_;
  std::map<Unknown, Site> by_name_;
  std::vector<Site> order_;
};

}  // namespace wordeq
