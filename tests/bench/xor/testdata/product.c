// For each line of input, multiply two random square matrices of the given size
// over GF(2) with M4RI, and answer with a line.
#include <stdio.h>
#include <stdlib.h>

#include <m4ri/m4ri.h>

int main(int argc, char **argv) {
	if (argc != 2) {
		fputs("usage: product SIZE\n", stderr);
		return 2;
	}
	rci_t n = atoi(argv[1]);
	mzd_t *a = mzd_init(n, n), *b = mzd_init(n, n), *product = mzd_init(n, n);
	mzd_randomize(a);
	mzd_randomize(b);
	while (getchar() == '\n') {
		mzd_mul(product, a, b, 0);
		putchar('\n');
		fflush(stdout);
	}
	return 0;
}
