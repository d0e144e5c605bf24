cmake_minimum_required(VERSION 3.18)
project(conjugates LANGUAGES CXX)

find_package(wordeq 0.1 REQUIRED)
add_executable(conjugates conjugates.cpp)
target_link_libraries(conjugates PRIVATE wordeq::wordeq)
