.PHONY: formal mutate

# The proofs alone; `make test` runs them too.
formal: tools
	cargo test --workspace --test formal

# Mutation testing, outside CI. `make mutate BLOCKS="alpha-alu spi-host"` takes only those.
mutate: tools
	cargo run --example mutate -- $(BLOCKS)
