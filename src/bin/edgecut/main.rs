//! The `edgecut` program.

fn main() {}
