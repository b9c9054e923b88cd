package dev.treeroute.processor.problem;

import java.util.Locale;

/** The stable, searchable name of a kind of problem. Each has a row in {@code docs/errors.md}. */
public enum Tag {
    LAYOUT_MISSING,
    UNREADABLE_FILE,
    GARBLED_NAME,
    LINK_LOOP,
    LIMIT,
    UNBALANCED_BRACKETS,
    PARAMETER_SYNTAX,
    FOLDER_NAME,
    UNKNOWN_VERB,
    DUPLICATE_PARAMETER,
    BELOW_CATCH_ALL,
    BELOW_VERB,
    DUPLICATE_ROLE,
    YAML_SYNTAX,
    YAML_KEY,
    YAML_VALUE,
    MISPLACED_KEY,
    EXPRESSION_SYNTAX,
    EXPRESSION_EMPTY,
    MISSING_PACKAGE,
    DUPLICATE_CLASS,
    MISSING_CLASS,
    NOT_COMPILED,
    UNRESOLVED_TYPE,
    NO_ROUTE_METHOD,
    SIGNATURE,
    UNKNOWN_PARAMETER,
    PARAMETER_TYPE,
    NOT_PROVIDED,
    DEFAULT_VALUE,
    STATUS,
    OPENAPI_BASE,
    CONSTRUCTOR,
    UNUSED_MIDDLEWARE,
    COLOCATION,
    ROUTE_CONFLICT,
    ROUTER_NAME,
    SEALED_TWIN,
    PROCESSOR_OPTION,
    MISSPELT_FILE(false),
    EMPTY_VERB_FOLDER(false),
    CASE_TWINS(false),
    WINDOWS_NAME(false),
    UNROUTED_METHOD(false),
    GUARD_GAP(false),
    STRAY_MIDDLEWARE(false),
    UNREACHABLE(false),
    FOREIGN_FILE(false),
    FOREIGN_SYNTAX(false),
    PRIVATE_HANDLER(false),
    GETTER_ROUTE(false),
    EXPRESSION_TYPE(false),
    EXPRESSION_ANY(false),
    UNUSED_ALLOW(false),
    BODY_TYPE(false),
    EMPTY_JSON(false),
    FOREIGN_RESPONSE(false),
    IGNORED_ANNOTATION(false),
    AMBIGUOUS_PARAMETER(false),
    UNCHECKED_CONSTRAINT(false),
    CONSTRAINT_TYPE(false),
    UNUSED_OVERRIDE(false),
    BLOCKING_LINK(false),
    NO_ROUTES(false);

    private final boolean error;

    Tag() {
        this(true);
    }

    Tag(boolean error) {
        this.error = error;
    }

    /** Whether it fails every build. The others are findings: warnings, and errors in a strict build. */
    public boolean isError() {
        return error;
    }

    /** As users see it: {@code route-conflict}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
