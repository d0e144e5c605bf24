#include "base/integer.hpp"

#include <gmpxx.h>

#include <cstdlib>
#include <numeric>

namespace wordeq {

static_assert(sizeof(long) == sizeof(std::int64_t), "GMP's machine words must have 64 bits");

struct Integer::Big {
  mpz_class value;

  /// The value of `integer`, by way of `scratch` if it is small.
  static const mpz_class& of(const Integer& integer, mpz_class& scratch) {
    if (integer.big_) {
      return integer.big_->value;
    }
    scratch = static_cast<long>(integer.small_);
    return scratch;
  }

  static Integer to_integer(mpz_class value) {
    if (value.fits_slong_p()) {
      return value.get_si();
    }
    Integer result(sgn(value));
    result.big_ = BigPointer(std::make_unique<Big>(Big{std::move(value)}).release());
    return result;
  }
};

void Integer::BigDeleter::operator()(Big* big) const {
  std::default_delete<Big>()(big);
}

Integer::BigPointer Integer::clone() const {
  return BigPointer(std::make_unique<Big>(*big_).release());
}

void Integer::on_exhaustion(void (*handler)()) {
  static void (*current)() = nullptr;
  current = handler;
  static constexpr auto reallocate = [](void* old, std::size_t /*old_size*/, std::size_t size) {
    void* memory = std::realloc(old, size);
    if (memory == nullptr) {
      current();
    }
    return memory;
  };
  mp_set_memory_functions([](std::size_t size) { return reallocate(nullptr, 0, size); }, reallocate,
                          nullptr);
}

Integer Integer::from_decimal(const std::string& digits) {
  return Big::to_integer(mpz_class(digits, 10));
}

std::string Integer::to_string() const {
  return big_ ? big_->value.get_str() : std::to_string(small_);
}

Hash Integer::big_hash() const {
  return mix(mpz_fdiv_ui(big_->value.get_mpz_t(), 0xFFFFFFFFFFFFFFC5), big_words());
}

std::size_t Integer::big_words() const {
  return mpz_size(big_->value.get_mpz_t());
}

Integer Integer::slow(Operation operation, const Integer& a, const Integer& b) {
  mpz_class scratch_a;
  mpz_class scratch_b;
  const mpz_class& x = Big::of(a, scratch_a);
  const mpz_class& y = Big::of(b, scratch_b);
  mpz_class result;
  switch (operation) {
    case Operation::add:
      result = x + y;
      break;
    case Operation::subtract:
      result = x - y;
      break;
    case Operation::multiply:
      result = x * y;
      break;
    case Operation::divide:
      mpz_fdiv_q(result.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
      break;
    case Operation::gcd:
      mpz_gcd(result.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
      break;
  }
  return Big::to_integer(std::move(result));
}

int Integer::compare(const Integer& a, const Integer& b) {
  if (a.big_ && b.big_) {
    return cmp(a.big_->value, b.big_->value);
  }
  return a.big_ ? a.sign() : -b.sign();
}

Integer gcd(const Integer& a, const Integer& b) {
  constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  if (a.big_ || b.big_ || a.small_ == lowest || b.small_ == lowest) {
    return Integer::slow(Integer::Operation::gcd, a, b);
  }
  return std::gcd(a.small_, b.small_);
}

}  // namespace wordeq
