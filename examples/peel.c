/* A solver for `edgepeel verify --solver-command`. It reads a DIMACS graph and prints its least eop.
   It tries every rotation system, so it is right on any graph and finishes only on small ones:

       cc -O2 -o peel examples/peel.c
       edgepeel verify --edges 6 --solver-command ./peel                                              */
#include <stdio.h>

enum { MOST = 4096 };
static int n, darts, tail[MOST];       /* darts 2e and 2e + 1 leave the two ends of edge e */
static int leader[MOST], next[MOST];   /* each vertex's component; the next dart round a vertex */
static int own[MOST], count, vertices; /* the darts of the component at hand */
static int best;

/* If the rotation system is planar, try each face as the outer one. */
static void measure(void) {
    static int face[MOST], depth[MOST];
    int faces = 0;
    for (int i = 0; i < count; i++) face[own[i]] = -1;
    for (int i = 0; i < count; i++)
        if (face[own[i]] < 0) {
            for (int d = own[i]; face[d] < 0; d = next[d ^ 1]) face[d] = faces;
            faces++;
        }
    if (vertices - count / 2 + faces != 2) return;
    for (int outer = 0; outer < faces; outer++) {
        for (int f = 0; f < faces; f++) depth[f] = f == outer ? 0 : MOST;
        int rounds = 0;
        for (int left = 1; left; rounds++) {
            left = 0;
            for (int i = 0; i < count; i++)
                if (depth[face[own[i]]] == rounds && depth[face[own[i] ^ 1]] == MOST)
                    depth[face[own[i] ^ 1]] = rounds + 1;
            for (int i = 0; i < count; i++)
                left |= depth[face[own[i]]] > rounds && depth[face[own[i] ^ 1]] > rounds;
        }
        if (rounds < best) best = rounds;
    }
}

/* Put dart i, and then each later one, in every place round its vertex. */
static void place(int i) {
    if (i == count) { measure(); return; }
    int d = own[i], first = 1;
    for (int j = 0; j < i && best > 1; j++)
        if (tail[own[j]] == tail[d]) {
            first = 0;
            next[d] = next[own[j]], next[own[j]] = d;
            place(i + 1);
            next[own[j]] = next[d];
        }
    if (first && best > 1) next[d] = d, place(i + 1);
}

static int find(int v) { return leader[v] ? find(leader[v]) : v; }

int main(void) {
    int m, eop = 0;
    if (scanf(" p edge %d %d", &n, &m) != 2 || n >= MOST || m > MOST / 2) return 1;
    for (; darts < 2 * m; darts += 2) {
        if (scanf(" e %d %d", &tail[darts], &tail[darts + 1]) != 2) return 1;
        int u = find(tail[darts]), v = find(tail[darts + 1]);
        if (u != v) leader[u] = v;
    }
    for (int root = 1; root <= n; root++) {
        count = vertices = 0, best = MOST;
        for (int v = 1; v <= n; v++) vertices += find(v) == root;
        for (int d = 0; d < darts; d++)
            if (find(tail[d]) == root) own[count++] = d;
        if (count) place(0);
        if (count && best > eop) eop = best;
    }
    printf("%d\n", eop);
    return 0;
}
