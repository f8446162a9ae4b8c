"""Configure a bicycle: what the choices force, the cheapest product, and uniform samples.

python examples/configurator.py
python examples/configurator.py motor belt
"""

import argparse

import pybiddy

PRICES = {
    "steel": 300,
    "carbon": 1200,
    "chain": 40,
    "belt": 150,
    "derailleur": 90,
    "hub_gears": 220,
    "motor": 700,
    "battery": 400,
    "dynamo": 60,
    "lights": 35,
    "rack": 45,
}


def products(manager: pybiddy.Manager) -> pybiddy.Function:
    """The feature model: true of every bicycle that can be built."""
    has = dict(zip(PRICES, manager.declare(*PRICES), strict=True))
    alternatives = [("steel", "carbon"), ("chain", "belt"), ("derailleur", "hub_gears")]
    rules = [has[first] ^ has[second] for first, second in alternatives]
    rules += [
        has["belt"].implies(has["hub_gears"]),
        has["motor"].iff(has["battery"]),
        has["motor"].implies(has["lights"]),
        has["lights"].implies(has["battery"] | has["dynamo"]),
        ~(has["carbon"] & has["rack"]),
    ]
    return manager.all(rules)


def features(product: dict[str, bool]) -> str:
    return " ".join(name for name, present in product.items() if present)


def main() -> None:
    parser = argparse.ArgumentParser(description="Configure a bicycle.")
    parser.add_argument("wanted", nargs="*", help=f"any of: {', '.join(PRICES)}")
    wanted = parser.parse_args().wanted
    if unknown := set(wanted) - PRICES.keys():
        parser.error(f"there is no feature {min(unknown)!r}")

    manager = pybiddy.Manager()
    left = products(manager) & manager.all(map(manager.var, wanted))
    print("products:", left.count(PRICES))
    if left.is_false:
        return
    shares = left.marginals({}, over=PRICES)
    print("forced:", *(name for name, share in shares.items() if share == 1))
    print("ruled out:", *(name for name, share in shares.items() if share == 0))
    price, product = left.minimize(PRICES)
    print(f"cheapest: {price} for {features(product)}")
    for product in left.sample(3, over=PRICES, seed=1):
        print("sample:", features(product))


if __name__ == "__main__":
    main()
