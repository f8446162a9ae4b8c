# For rattler-build. One package serves every Python from 3.10 on, as the wheel does.
package:
  name: pybiddy
  version: "0.1.0"

source:
  path: ..

build:
  number: 0
  skip: win
  script: ${{ PYTHON }} -m pip install . --no-deps --no-build-isolation --no-index
  python:
    version_independent: true
    entry_points:
      - pybiddy = pybiddy._cli:main

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ stdlib("c") }}
  host:
    - python
    - python-abi3
    - pip
    - setuptools >=77
    - cffi >=1.16
  run:
    - python >=3.10
    - cffi >=1.16

tests:
  - script:
      - python -c "import pybiddy; assert pybiddy.Manager().true.count(over=3) == 8"
      - pybiddy --version

about:
  summary: Fast and safe binary decision diagrams
  license: GPL-2.0-or-later
  license_file: LICENSE
