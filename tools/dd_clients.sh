#!/bin/sh
# Runs real clients of dd on pybiddy.dd: omega's own test suite, and checks of py-aiger-bdd.
# Arguments go to pytest. The module must have been built in place.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/build/dd-clients
omega=0.4.0

if ! test -e "$work/ready"; then
    "${PYTHON:-python3}" -m venv "$work"
    "$work/bin/python" -m pip install -q --no-compile -U setuptools wheel cffi pytest \
        dd==0.6.0 omega==$omega py-aiger-bdd==3.1.3
    # Only the sdist has the tests.
    "$work/bin/python" -m pip download -q --no-deps --no-build-isolation --no-binary omega \
        -d "$work" omega==$omega
    tar -xf "$work/omega-$omega.tar.gz" -C "$work" omega-$omega/tests
    touch "$work/ready"
fi
cp "$root/tools/dd_clients_aiger.py" "$work/omega-$omega/tests/aiger_test.py"
cd "$work/omega-$omega/tests"
PYTHONPATH=$root "$work/bin/python" -c '
import sys, dd, pybiddy.dd, pytest
sys.modules["dd.cudd"] = dd.cudd = pybiddy.dd
sys.exit(pytest.main(["-q", "-c", "/dev/null", "--rootdir", ".", *sys.argv[1:]]))
' "$@"
