# Writes OUTPUT, which defines `enclosures`. LIST holds each file's path in an archive, and then its source.
set(entries "")
while(LIST)
  list(POP_FRONT LIST path source)
  file(READ ${source} contents)
  string(APPEND entries "{\"${path}\"sv, R\"wordeq-file(${contents})wordeq-file\"sv},\n")
endwhile()
file(WRITE ${OUTPUT} "#include \"archive/enclosures.hpp\"
using namespace std::literals;
std::span<const wordeq::archive::Enclosure> wordeq::archive::enclosures() {
static constexpr Enclosure all[] = {
${entries}};
return all;
}
")
