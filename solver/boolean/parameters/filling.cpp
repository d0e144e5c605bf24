#include "boolean/parameters/filling.hpp"

#include "words/reading.hpp"
#include "words/slicing.hpp"

namespace wordeq::parameters {

Language filled(Language language, const Solution& values, Store& store) {
  const auto value_of = [&](Placeholder::End end) {
    return end.is_parameter
               ? values.evaluate(Word{Symbol::of(Unknown(Unknown::Kind::length, end.code))}, store)
               : Word{Symbol::letter(end.code)};
  };
  return store.languages().filled(language, [&](const Placeholder& open) {
    const Word first = value_of(open.first);
    if (!open.last) {
      return language_of(first, store);
    }
    const Word last = value_of(*open.last);
    return store.constant_length(first) == 1 && store.constant_length(last) == 1
               ? store.languages().range(spelled_out(first, store).front().index(),
                                         spelled_out(last, store).front().index())
               : Language::none;
  });
}

}  // namespace wordeq::parameters
