cmake_minimum_required(VERSION 3.10)
project(cabinet CXX)

find_package(edgecut 1.0 REQUIRED)

add_executable(cabinet cabinet.cpp)
target_compile_features(cabinet PRIVATE cxx_std_11)
target_link_libraries(cabinet PRIVATE edgecut::edgecut)

if(TARGET edgecut::edgecut_static)
  add_executable(cabinet_static cabinet.cpp)
  target_compile_features(cabinet_static PRIVATE cxx_std_11)
  target_link_libraries(cabinet_static PRIVATE edgecut::edgecut_static)
endif()
