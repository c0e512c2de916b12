"""tracebook-conformance's own reference engine, served over its own protocol."""

from importlib import import_module

if __name__ == "__main__":
    conformance = import_module("tracebook.conformance")
    raise SystemExit(conformance.serve_stdio(conformance.ReferenceEngineAdapter))
