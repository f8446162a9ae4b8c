# Each target makes the virtual environment that it needs: .venv for the installed package,
# and .venv-NAME for the extra NAME of pyproject.toml.

PYTHON ?= python3
PYTEST_ARGS ?= -n auto
BENCH_ARGS ?=
FUZZ_SEED ?= 1
FUZZ_ROUNDS ?= 20000
STRESS_ROUNDS ?= 300

# Pinned, because a new release of a checker may reject files that have not changed.
TOOLS_lint := clang-format==23.1.5 mypy==2.5.0 ruff==0.17.8
TOOLS_test := pytest-xdist

C_FILES := $(shell find vendor pybiddy tests -name build -prune -o -name '*.[ch]' -print)
PYTHON_HEADERS = $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED := build/sanitize/tree
# These spend their time in other programs or in Python, over C that the other tests reach too.
UNSANITIZED := view_page installed_library packaging docs examples benchmarks dumps_peers \
	command command_formats command_models command_equivalences equiv circuit_writers count_samples \
	circuit_readers aiger verify_circuits ccs actlw mistakes view platform \
	lts ctl trace vectors domains domain_queries parse
# Recording where each of Python's blocks came from is much of the run. Clear this to trace a finding.
ASAN_EFFORT ?= malloc_context_size=0:quarantine_size_mb=32
JOBS := -j$(shell getconf _NPROCESSORS_ONLN)

.PHONY: demo install test lint bench lib install-lib sanitize fuzz stress clean dd-clients
.PHONY: faults soak cross
.NOTPARALLEL:

demo: install
	.venv/bin/python examples/queens.py 12
	.venv/bin/pybiddy count examples/petersen.cnf

install:
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	.venv/bin/python -m pip install -q .

.venv-%/ready: pyproject.toml Makefile
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install -q setuptools $(TOOLS_$*) -e '.[$*]'
	touch $@

test: .venv-test/ready
	.venv-test/bin/python build_biddy.py
	.venv-test/bin/python -m pytest $(PYTEST_ARGS)

bench: .venv-bench/ready
	.venv-bench/bin/python build_biddy.py
	.venv-bench/bin/python -m benchmarks $(BENCH_ARGS)

lint: .venv-lint/ready
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy
	@.venv-lint/bin/clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) -s $(JOBS) -C vendor/biddy BUILD=../../build/lint CFLAGS='-O2 -Werror'
	$(CC) -std=gnu11 -Wall -Wextra -Werror -fsyntax-only -DPy_LIMITED_API=0x030A0000 \
		-Ivendor/biddy -isystem "$(PYTHON_HEADERS)" pybiddy/_handle/*.c

lib:
	$(MAKE) -C vendor/biddy BUILD=../../build/libbiddy

# The C library and its headers, under $(DESTDIR)$(PREFIX).
install-lib:
	$(MAKE) -C vendor/biddy BUILD=../../build/libbiddy install

# A copy of the tree leaves the ordinary build alone. Python itself is not instrumented, so the
# runtime is preloaded, and what Python leaves at exit is not reported as a leak.
sanitize: .venv-test/ready
	mkdir -p $(SANITIZED)
	find $(SANITIZED) -mindepth 1 -maxdepth 1 ! -name build -exec $(RM) -r {} +
	tar -c --exclude=build --exclude='*.so' --exclude=__pycache__ * | tar -x -C $(SANITIZED)
	ln -sfn "$(CURDIR)/../shared" $(dir $(SANITIZED))shared
	mkdir -p build/libbiddy $(SANITIZED)/build
	ln -sfn "$(CURDIR)/build/libbiddy" $(SANITIZED)/build/libbiddy
	cd $(SANITIZED) && CFLAGS='-O1 -g -fno-omit-frame-pointer -UNDEBUG $(SANITIZERS)' \
		LDFLAGS='$(SANITIZERS)' "$(CURDIR)/.venv-test/bin/python" build_biddy.py
	cd $(SANITIZED) && PYTHONPATH="$$PWD" PYTHONMALLOC=malloc \
		LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" \
		ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:$(ASAN_EFFORT) \
		UBSAN_OPTIONS=print_stacktrace=1 \
		"$(CURDIR)/.venv-test/bin/python" -m pytest --capture=sys $(PYTEST_ARGS) \
		$(UNSANITIZED:%=--ignore=tests/test_%.py)

# Without optimisation or forced inlining, which would take far longer than the run.
FUZZ_FLAGS := -O0 -g1 -Dalways_inline=unused $(SANITIZERS)
fuzz:
	$(MAKE) -s $(JOBS) -C vendor/biddy BUILD=../../build/fuzz \
		CFLAGS='$(FUZZ_FLAGS)' ../../build/fuzz/libbiddy.a
	$(CC) -std=c11 -Wall -Wextra -Werror $(FUZZ_FLAGS) -pthread -o build/fuzz/fuzz \
		vendor/biddy/tests/fuzz.c build/fuzz/libbiddy.a -lm
	ASAN_OPTIONS=detect_leaks=1 UBSAN_OPTIONS=print_stacktrace=1 \
		build/fuzz/fuzz build/fuzz/input $(FUZZ_SEED) $(FUZZ_ROUNDS)

# Shares the library of `make fuzz`. The linker leads its requests for memory and threads to the test.
faults:
	$(MAKE) -s $(JOBS) -C vendor/biddy BUILD=../../build/fuzz \
		CFLAGS='$(FUZZ_FLAGS)' ../../build/fuzz/libbiddy.a
	$(CC) -std=c11 -Wall -Wextra -Werror $(FUZZ_FLAGS) -pthread -o build/fuzz/faults \
		vendor/biddy/tests/faults*.c build/fuzz/libbiddy.a -lm \
		-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=pthread_create
	seq 0 2 | ASAN_OPTIONS=detect_leaks=1:quarantine_size_mb=8 UBSAN_OPTIONS=print_stacktrace=1 \
		xargs -P3 -I% build/fuzz/faults build/fuzz/written-% % $(SCENARIO)

soak: .venv-test/ready
	.venv-test/bin/python build_biddy.py
	.venv-test/bin/python tools/soak.py

cross:
	PYTHON='$(PYTHON)' tools/cross.sh

STRESS_FLAGS := -O0 -g1 -Dalways_inline=unused -fsanitize=thread
stress:
	$(MAKE) -s $(JOBS) -C vendor/biddy BUILD=../../build/stress \
		CFLAGS='$(STRESS_FLAGS)' ../../build/stress/libbiddy.a
	$(CC) -std=c11 -Wall -Wextra -Werror $(STRESS_FLAGS) -pthread -o build/stress/stress \
		vendor/biddy/tests/stress.c build/stress/libbiddy.a -lm
	TSAN_OPTIONS=halt_on_error=1 build/stress/stress $(FUZZ_SEED) $(STRESS_ROUNDS)

# The tools that make packages need no pybiddy beside them.
.PHONY: dist dist-check conda
.venv-dist/ready: Makefile
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install -q abi3audit auditwheel build patchelf twine \
		py-rattler==0.28.0 py-rattler-build==0.73.0
	touch $@

dist: .venv-dist/ready
	.venv-dist/bin/python tools/dist.py build

# DIST_PYTHONS names the interpreters to install into, oldest first.
dist-check: dist
	.venv-dist/bin/python tools/dist.py check $(or $(DIST_PYTHONS),$(PYTHON))

conda: .venv-dist/ready
	.venv-dist/bin/python tools/conda_package.py

dd-clients: .venv-test/ready
	.venv-test/bin/python build_biddy.py
	PYTHON=$(PYTHON) tools/dd_clients.sh

clean:
	$(RM) -r build dist *.egg-info .venv .venv-* pybiddy/*.so
