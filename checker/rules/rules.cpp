#include "rules/rules.hpp"

namespace checker::rules {

const Catalogue& by_name() {
  static const Catalogue catalogue{{"cancel", cancel},     {"clash", clash},
                                   {"define", define},     {"erase", erase},
                                   {"cut", cut},           {"levi", levi},
                                   {"overlap", overlap},   {"period", period},
                                   {"regroup", regroup},   {"rotate", rotate},
                                   {"letters", letters},   {"pattern", pattern},
                                   {"split", split},       {"arithmetic", arithmetic},
                                   {"derive", derive},     {"assign", assign},
                                   {"shift", shift},       {"drop", drop},
                                   {"same", same},         {"differ", differ},
                                   {"commute", commute},   {"regular", regular},
                                   {"lengths", lengths},   {"unfold", unfold},
                                   {"rewrite", rewrite},   {"absent", absent},
                                   {"prefixes", prefixes}, {"pop", pop},
                                   {"compress", compress}, {"rename", rename},
                                   {"expose", expose},     {"mirror", mirror},
                                   {"fold", fold},         {"single", single},
                                   {"pair", pair},         {"substitute", substitute},
                                   {"name", name},         {"replace", replace},
                                   {"divide", divide}};
  return catalogue;
}

}  // namespace checker::rules
