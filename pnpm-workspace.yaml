packages:
  - packages/*
  - apps/*

# These ship their binaries as packages, or build only optional native add-ons.
ignoredBuiltDependencies:
  - "@bufbuild/buf"
  - cpu-features
  - esbuild
  - protobufjs
  - ssh2
