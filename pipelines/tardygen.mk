# Rules for GNU make. In your Makefile, after your variables:
#
#     include $(shell tardygen path make)
#
# tardygen puts each output in place whole, so these rules are safe under -j and after a kill.

TARDYGEN ?= tardygen

tardygen_goal := $(.DEFAULT_GOAL)
tardygen_quote = '$(subst ','\'',$1)'
tardygen_files = --output=$(call tardygen_quote,$@) -- $(call tardygen_quote,$<)

# From a graph to PSI, and from PSI to each format: `make K=4 hamming6-4.opb`.
# K, READ_FLAGS, REDUCE_FLAGS, WRITE_FLAGS and MODEL_FLAGS may be set per target.
tardygen_graphs := clq col mis dimacs gr lad edges graphml gml g6 s6 clq.b col.b \
  mtx metis graph matrix mat adjlist lst tve net pajek gexf edgelist counted konect tsv txt \
  dat ncol lgl sif lg
tardygen_lists := jsonl json orlib pwd pdw hejl csv
tardygen_models := opb opb-legacy wcnf wcnf-legacy smt2 lp mps dzn

# The files that these flags name are prerequisites. A second expansion would find those that are
# set per target too, but it splits file names at their blanks. So for those there is a warning.
tardygen_file_flags := --pattern --classes --keep --hint
tardygen_words = $(strip $(subst ',,$(subst ",,$1)))
tardygen_value_of = $(patsubst $1=%,%,$(filter $1=%,$(subst $1 ,$1=,$(call tardygen_words,$2))))
tardygen_named = $(patsubst ./%,%,$(wildcard \
  $(foreach flag,$(tardygen_file_flags),$(call tardygen_value_of,$(flag),$1))))
tardygen_read_needs := $(call tardygen_named,$(READ_FLAGS))
tardygen_reduce_needs := $(call tardygen_named,$(REDUCE_FLAGS))
tardygen_checked = $1$(foreach it,$(filter-out $^,$(call tardygen_named,$1)),$(warning \
  make will not notice a change of $(it): add the line `$@: $(it)` to your Makefile))

define tardygen_read_rule
%.psi: %.$1 $$(tardygen_read_needs)
	$$(TARDYGEN) read $$(if $$(K),-k $$(K)) $$(call tardygen_checked,$$(READ_FLAGS)) $$(tardygen_files)
endef

define tardygen_write_rule
%.$1$3: %.psi $$(tardygen_reduce_needs)
	$$(TARDYGEN) convert --to $1 $$(call tardygen_checked,$$(REDUCE_FLAGS)) $$(WRITE_FLAGS) $2 $$(tardygen_files)
endef

$(foreach it,$(tardygen_graphs),$(foreach packed,$(it) $(it).gz $(it).bz2 $(it).xz,\
  $(eval $(call tardygen_read_rule,$(packed)))))
tardygen_write_rules = \
  $(foreach it,$(tardygen_lists),$(eval $(call tardygen_write_rule,$(it),,$1))) \
  $(foreach it,$(tardygen_models),$(eval $(call tardygen_write_rule,$(it),$$(MODEL_FLAGS),$1))) \
  $(eval $(call tardygen_write_rule,cnf,--decision,$1))
$(call tardygen_write_rules,)
$(foreach packed,.gz .bz2 .xz,$(call tardygen_write_rules,$(packed)))

# make would delete it as a mere step on the way, but `check --graph` needs it.
.PRECIOUS: %.psi

%.meta: %.psi $(tardygen_reduce_needs)
	$(TARDYGEN) convert --to jsonl $(call tardygen_checked,$(REDUCE_FLAGS)) $(WRITE_FLAGS) --meta=$(call tardygen_quote,$@) --output=/dev/null -- $(call tardygen_quote,$<)

%.sol: %.psi $(tardygen_reduce_needs)
	$(TARDYGEN) certify $(call tardygen_checked,$(REDUCE_FLAGS)) $(tardygen_files)

%.vipr: %.psi $(tardygen_reduce_needs)
	$(TARDYGEN) certify $(call tardygen_checked,$(REDUCE_FLAGS)) --proof=$(call tardygen_quote,$@) --output=/dev/null -- $(call tardygen_quote,$<)

# A solver over a dataset: `make -j4 score DATASET=small SOLVER='z3 {instance}' FORMAT=smt2`.
DATASET ?= dataset
RESULTS ?= results
tardygen_format_was_set := $(FORMAT)
FORMAT ?= pwd
TIME_LIMIT ?= 60
ONLY ?= *

tardygen_solver = $(if $(WITH),--with=$(call tardygen_quote,$(WITH)),--solver=$(call tardygen_quote,$(SOLVER)))
# A known solver picks its own format, unless it is told one.
tardygen_convert = $(if $(and $(WITH),$(if $(tardygen_format_was_set),,unset)),,--format=$(FORMAT))
tardygen_packed = $1 $1.gz $1.bz2 $1.xz
tardygen_instances = $(wildcard $(foreach name,$(ONLY),$(DATASET)/instances/$(name).meta))
tardygen_results = $(sort $(patsubst %.meta,$(RESULTS)/%.out,$(notdir $(tardygen_instances))))

define tardygen_run_rule
$$(RESULTS)/%.out: $$(DATASET)/instances/%.$1
	$$(if $$(SOLVER)$$(WITH),,$$(error set SOLVER to your solver's command, or WITH to a known one))
	@mkdir -p -- $$(call tardygen_quote,$$(@D))
	$$(TARDYGEN) run $$(tardygen_solver) $2 --time-limit=$$(TIME_LIMIT) --keep-going $$(RUN_FLAGS) $$(tardygen_files)
endef

# The first rule that applies is used. If the dataset lacks FORMAT, it is written from a list of jobs.
$(foreach it,$(call tardygen_packed,$(FORMAT)),$(eval $(call tardygen_run_rule,$(it))))
$(foreach list,$(filter-out $(FORMAT),$(tardygen_lists)),$(foreach it,$(call tardygen_packed,$(list)),\
  $(eval $(call tardygen_run_rule,$(it),$$(tardygen_convert)))))

.PHONY: run-solver score
run-solver: $(tardygen_results)
	$(if $^,,$(error $(DATASET)/instances has no instance that matches $(ONLY)))
score: run-solver
	$(TARDYGEN) score $(SCORE_FLAGS) -- $(call tardygen_quote,$(DATASET)) $(call tardygen_quote,$(RESULTS))

.DEFAULT_GOAL := $(tardygen_goal)
