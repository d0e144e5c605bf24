#include "rules/one_variable.hpp"

#include <algorithm>
#include <set>

namespace checker::one_variable {
namespace {

/// A word as it is written, which need not be reduced.
using Walk = std::vector<Edge>;

Walk walk_along(std::initializer_list<Path> parts) {
  Walk walk;
  for (const Path part : parts) {
    part.append_to(walk);
  }
  return walk;
}

/// The elements g^i g′ ~(h^j h′), for prefixes g′ and h′. Unless it repeats, i and j are 0.
struct Family {
  Walk g;
  Walk h;
  bool repeats = false;

  auto operator<=>(const Family&) const = default;
};

/// An X that lies within its neighbours in X^s u X v X^t is in one of these families.
void add_families(bool is_s_positive, Path u, Path v, bool is_t_positive,
                  std::set<Family>& families) {
  if (is_s_positive) {
    families.insert({walk_along({u.inverse()}), walk_along({u})});
  }
  if (is_t_positive) {
    families.insert({walk_along({v.inverse()}), walk_along({v})});
  }
  if (is_s_positive && is_t_positive) {
    families.insert({walk_along({u.inverse(), v}), walk_along({v, u.inverse()}), true});
  } else if (is_s_positive) {
    families.insert({walk_along({u.inverse(), v, u}), walk_along({v}), true});
  } else if (is_t_positive) {
    families.insert({walk_along({u}), walk_along({v, u, v.inverse()}), true});
  } else {
    families.insert({walk_along({u}), walk_along({v}), true});
  }
}

/// In a closed path, some occurrence lies within its neighbours. One of ~X is an occurrence of X in
/// the inverse of the relator.
std::set<Family> families_of(const Relator& relator, Meter& meter) {
  const std::vector<Relator::Occurrence>& all = relator.occurrences();
  std::set<Family> families;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Relator::Occurrence& before = all[(i + all.size() - 1) % all.size()];
    const Relator::Occurrence& next = all[(i + 1) % all.size()];
    const Path left = before.after;
    const Path right = all[i].after;
    meter.charge(sizeof(Family) + 4 * (left.size() + right.size()));
    if (all[i].is_inverse) {
      add_families(next.is_inverse, right.inverse(), left.inverse(), before.is_inverse, families);
    } else {
      add_families(!before.is_inverse, left, right, !next.is_inverse, families);
    }
  }
  return families;
}

/// The reduced forms of the walk's prefixes. The last is that of all of it.
std::vector<Element> vertices_of(const Walk& walk, Meter& meter) {
  std::vector<Element> vertices(1);
  for (const Edge edge : walk) {
    vertices.push_back(product({vertices.back(), Element{edge}}, meter));
  }
  return vertices;
}

/// The one among all c^i z that starts neither with all of c nor with the first edge of ~c. Any of
/// them would be right, but taking the same one lets duplicates be seen.
Element representative(const Element& c, Element z, Meter& meter) {
  while (!c.empty() && !z.empty() && z.front() == -c.back()) {
    z = product({c, z}, meter);
  }
  while (!c.empty() && z.size() >= c.size() && std::equal(c.begin(), c.end(), z.begin())) {
    z = product({Path(c).inverse(), z}, meter);
  }
  return z;
}

/// One half of a family. With g = p c^k ~p, each g^i g′ is some p c^i z, where z is ~p g′ or any
/// power of c times that.
class Half {
 public:
  Half(const Walk& g, bool repeats, Form form, Meter& meter)
      : vertices_(vertices_of(g, meter)), g_(repeats ? vertices_.back() : Element{}, meter) {
    std::set<Element> seen;
    for (const Element& vertex : vertices_) {
      const Element z =
          representative(g_.root, product({Path(g_.outside).inverse(), vertex}, meter), meter);
      if (seen.insert(z).second) {
        Parametric& word = words.emplace_back(meter);
        word.multiply(g_.outside);
        word.multiply(g_.root, form);
        word.multiply(z);
      }
    }
  }
  Half(const Half&) = delete;  // The words are views of its root.

  std::vector<Parametric> words;

 private:
  std::vector<Element> vertices_;
  Rooted g_;
};

/// Visits the solutions among the values of x. A relator without a power is the same for all of
/// them. One with a power leaves a few values to a form, and each value removes an unknown.
void narrow(const Parametric& x, const std::vector<Relator>& relators, Meter& meter,
            const Visit& visit) {
  for (const Relator& relator : relators) {
    const Parametric value = relator.with(x, meter);
    if (value.is_one()) {
      continue;
    }
    for (const auto& [form, values] : value.small_forms()) {
      for (long each = values.least; each <= values.most; ++each) {
        narrow(x.where(form, each), relators, meter, visit);
      }
    }
    return;
  }
  visit(x);
}

}  // namespace

Relator::Relator(const Element& word, Meter& meter) {
  const auto is_x = [](Edge edge) { return edge == unknown || edge == -unknown; };
  const Rooted rooted(word, meter);
  // A free group has no torsion, so a power is 1 only if its root is.
  Element cycle = rooted.root;
  std::rotate(cycle.begin(), std::find_if(cycle.begin(), cycle.end(), is_x), cycle.end());
  for (const Edge edge : cycle) {
    if (is_x(edge)) {
      meter.charge(sizeof(Occurrence) / 8);
      occurrences_.push_back({edge < 0, {}});
    } else {
      (occurrences_.empty() ? constant_ : occurrences_.back().after).push_back(edge);
    }
  }
}

Parametric Relator::with(const Parametric& x, Meter& meter) const {
  Parametric value(meter);
  value.multiply(constant_);
  for (const auto& [is_inverse, after] : occurrences_) {
    if (is_inverse) {
      value.multiply_by_inverse(x);
    } else {
      value.multiply(x);
    }
    value.multiply(after);
  }
  return value;
}

void for_solutions(const std::vector<Relator>& relators, const Relator& chosen, Meter& meter,
                   const Visit& visit) {
  for (const auto& [g, h, repeats] : families_of(chosen, meter)) {
    const Half left(g, repeats, {1, 0}, meter);
    const Half right(h, repeats, {0, 1}, meter);
    for (const Parametric& p : left.words) {
      for (const Parametric& q : right.words) {
        Parametric x(meter);
        x.multiply(p);
        x.multiply_by_inverse(q);
        narrow(x, relators, meter, visit);
      }
    }
  }
}

}  // namespace checker::one_variable
