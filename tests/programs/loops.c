/* Runs loops in Biddy's idioms, which never ask for a collection, and prints the peak of memory. */
#include <biddy.h>
#include <biddy_ext.h>

enum { VARIABLES = 40 };

static Biddy_Edge random_set(uint64_t *state) {
    Biddy_Edge set = Biddy_GetBaseSet();
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    for (Biddy_Variable v = 1; v <= VARIABLES; v++)
        if (*state >> (64 - v) & 1)
            set = Biddy_Change(set, v);
    return set;
}

/* Each round makes hundreds of nodes, and protects a few for two rounds. */
static Biddy_Boolean many_nodes(long rounds) {
    uint64_t state = 1;
    Biddy_Edge previous = random_set(&state);
    for (long i = 0; i < rounds; i++) {
        Biddy_Edge next = random_set(&state), both = Biddy_Or(previous, next);
        if (!Biddy_AddTmpFormula(next, 2) || !Biddy_AddFormula("pair", both, 1))
            return FALSE;
        Biddy_Clean();
        if (Biddy_Diff(both, next) != previous || (i % 64 == 0 && !Biddy_IsOK(previous)))
            return FALSE;
        previous = next;
    }
    return TRUE;
}

/* Only the formula table grows. */
static Biddy_Boolean many_entries(long rounds) {
    for (long i = 0; i < rounds; i++) {
        if (!Biddy_AddTmpFormula(Biddy_GetVariableEdge(1), 1))
            return FALSE;
        Biddy_Clean();
    }
    return TRUE;
}

int main(int count, char **arguments) {
    if (count != 3)
        return 2;
    long rounds = atol(arguments[2]);
    Biddy_InitAnonymous(atoi(arguments[1]));
    for (int i = 0; i < VARIABLES; i++)
        Biddy_AddVariable();
    bx_stats stats;
    if (!many_nodes(rounds) || !many_entries(50 * rounds) ||
        !bx_get_stats(bx_engine_of(NULL), &stats))
        return 1;
    printf("%llu\n", (unsigned long long)stats.peak_memory);
    Biddy_Exit();
    return 0;
}
