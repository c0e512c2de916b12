"""Mutation testing of the reference engine, with the scenarios as the only judge."""
