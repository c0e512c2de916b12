"""Variations on the reference engine, for testing the harness."""

from msgspec.structs import replace

from reference_engine import ReferenceEngine


class StillOn2023(ReferenceEngine):
    """Has one behaviour, whatever rulebook it is asked for."""

    def reset(self, request):
        return super().reset(replace(request, rulebook="nyse-2023-40", provisions=None))


class Lacking(ReferenceEngine):
    lacks = ()
    exceptions = ()

    def hello(self):
        identity = super().hello()
        features = tuple(feature for feature in identity.features if feature not in self.lacks)
        return replace(identity, features=features, exceptions=self.exceptions)


class BlackBox(Lacking):
    lacks = ("book",)


class NoMidpointOrders(Lacking):
    lacks = ("mpl",)
