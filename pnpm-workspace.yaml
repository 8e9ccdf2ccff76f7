packages:
  - packages/*
  - apps/*

# Both ship their binaries in optional packages and need no install script.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
