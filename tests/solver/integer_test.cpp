#include <gmpxx.h>

#include "base/integer.hpp"
#include "support/catch.hpp"

namespace {

wordeq::Integer from_gmp(const mpz_class& value) {
  const wordeq::Integer magnitude = wordeq::Integer::from_decimal(mpz_class(abs(value)).get_str());
  return value < 0 ? -magnitude : magnitude;
}

}  // namespace

TEST_CASE("integers agree with GMP around the ends of a machine word") {
  std::vector<mpz_class> samples;
  for (const unsigned bits : {0U, 2U, 31U, 32U, 62U, 63U, 64U, 130U}) {
    for (const int offset : {-1, 0, 1}) {
      samples.emplace_back((mpz_class(1) << bits) + offset);
      samples.emplace_back(-samples.back());
    }
  }
  for (const mpz_class& x : samples) {
    for (const mpz_class& y : samples) {
      CAPTURE(x.get_str(), y.get_str());
      const wordeq::Integer a = from_gmp(x);
      const wordeq::Integer b = from_gmp(y);
      const auto same = [](const wordeq::Integer& ours, const mpz_class& theirs) {
        return ours.to_string() == theirs.get_str() && ours.sign() == sgn(theirs) &&
               ours.to_small().has_value() == theirs.fits_slong_p() &&
               ours.hash() == from_gmp(theirs).hash();
      };
      CHECK(same(a + b, x + y));
      CHECK(same(a - b, x - y));
      CHECK(same(a * b, x * y));
      CHECK(same(gcd(a, b), gcd(x, y)));
      CHECK(((a < b) == (x < y) && (a == b) == (x == y)));
      if (y != 0) {
        mpz_class quotient;
        mpz_fdiv_q(quotient.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
        CHECK(same(floor_div(a, b), quotient));
        CHECK(same(floor_mod(a, b), x - quotient * y));
      }
    }
  }
}
