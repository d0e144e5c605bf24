#include "problem/smtlib_names.hpp"

#include <algorithm>

namespace wordeq {

void Names::push(const std::string& name, Meaning meaning, bool is_global) {
  bindings_[name].push_back({std::move(meaning), next_serial_++, is_global});
  if (!is_global) {
    locals_.push_back(name);
  }
}

void Names::pop_locals(std::size_t count) {
  for (; count > 0; --count, locals_.pop_back()) {
    pop(locals_.back());
  }
}

void Names::abandon_term() {
  pop_locals(locals_.size());
  calls_.clear();
}

void Names::pop(const std::string& name) {
  const auto entry = bindings_.find(name);
  entry->second.pop_back();
  if (entry->second.empty()) {
    bindings_.erase(entry);
  }
}

const Names::Binding* Names::visible(const std::string& name) const {
  const auto entry = bindings_.find(name);
  if (entry == bindings_.end()) {
    return nullptr;
  }
  const std::vector<Binding>& all = entry->second;
  if (calls_.empty() || all.back().serial >= calls_.back().first_serial) {
    return &all.back();
  }
  // Global meanings lie at the bottom: the declaration, and for a RegLan its definition.
  const bool is_seen = all.front().is_global && all.front().serial < calls_.back().function_serial;
  return is_seen ? &*std::prev(std::ranges::find(all, false, &Binding::is_global)) : nullptr;
}

const Names::Meaning* Names::find(const std::string& name) const {
  const Binding* binding = visible(name);
  return binding == nullptr ? nullptr : &binding->meaning;
}

void Names::enter_call(const std::string& function) {
  calls_.push_back({visible(function)->serial, next_serial_});
}

}  // namespace wordeq
