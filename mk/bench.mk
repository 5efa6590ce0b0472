.PHONY: bench sizes

# Renews the figures in docs/performance.md. `make bench DESIGNS="alpha-alu simulator"` takes only those.
bench: tools
	cargo build --locked --release --workspace --bin panelgen --example bench
	$(or $(CARGO_TARGET_DIR),target)/release/examples/bench $(DESIGNS)

# Records each block's size, which `make test` then holds it to.
sizes: tools
	PANELGEN_RENEW=1 cargo test --workspace --test synthesis blocks
