package dev.treeroute.processor.emit;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * Writes one Java file a line at a time: it indents, imports what it safely can, and keeps lines within 120 columns.
 * JavaPoet cannot promise that width, and takes longer over a large router than all the rest of the processor.
 */
final class SourceWriter {
    static final int WIDTH = 120;
    private static final String INDENT = "    ";
    private static final String GENERATED = "javax.annotation.processing.Generated";

    /** What the user's own declarations may cause, and should be warned of there and not here. */
    private static final String QUIET =
            "({\"all\", \"auxiliaryclass\", \"cast\", \"deprecation\", \"exports\", \"rawtypes\", \"removal\", \"unchecked\"})";

    private final JavaTypes types;
    private final String packageName;
    private final String simpleName;
    private final Predicate<String> declared;
    private final StringBuilder body = new StringBuilder();

    /** The class that each simple name stands for here. */
    private final Map<String, String> meanings = new HashMap<>();

    private final SortedSet<String> imports = new TreeSet<>();
    private String indent = "";

    /** A file for a top-level class, where {@code declared} tells the names of the classes inside it. */
    SourceWriter(JavaTypes types, String packageName, String simpleName, Predicate<String> declared) {
        this.types = types;
        this.packageName = packageName;
        this.simpleName = simpleName;
        this.declared = declared;
        meanings.put(simpleName, Names.qualified(packageName, simpleName));
        meanings.putIfAbsent(CallWriter.CHAIN, "");
    }

    String simpleName() {
        return simpleName;
    }

    /** How this file names a top-level class of Treeroute's or the JDK's. */
    String type(Class<?> type) {
        return type(type.getPackageName(), type.getSimpleName());
    }

    /** How this file names a top-level class. */
    String type(String inPackage, String name) {
        String qualified = Names.qualified(inPackage, name);
        String meaning = meanings.get(name);
        if (meaning == null && !declared.test(name) && qualified.length() < WIDTH / 2 + 40) {
            boolean builtIn = inPackage.equals("java.lang");
            meaning = builtIn && types.exists(Names.qualified(packageName, name))
                    ? Names.qualified(packageName, name)
                    : qualified;
            meanings.put(name, meaning);
            if (!builtIn && !inPackage.equals(packageName) && !inPackage.isEmpty()) {
                imports.add(qualified);
            }
        }
        return qualified.equals(meaning) ? name : JavaText.name(qualified);
    }

    /** A class without its type arguments. */
    String type(TypeElement type) {
        String name = type.getSimpleName().toString();
        return type.getEnclosingElement() instanceof TypeElement outer
                ? type(outer) + "." + name
                : type(types.packageOf(type), name);
    }

    /** A type without its annotations. */
    String type(TypeMirror type) {
        return JavaTypes.spell(type, this::type).replace(", ", "," + JavaText.SPACE);
    }

    /** Adds the annotations of a generated class. A module that does not read {@code java.compiler} goes without one. */
    SourceWriter generated() {
        if (types.exists(GENERATED)) {
            line("@" + type("javax.annotation.processing", "Generated")
                    + "(\"dev.treeroute.processor.FileRoutesProcessor\")");
        }
        return line("@" + type(SuppressWarnings.class) + QUIET.replace(", ", "," + JavaText.SPACE));
    }

    SourceWriter line(String code) {
        return wrap(code, indent, indent + INDENT + INDENT);
    }

    /** Adds a line of ASCII that cannot be broken, a step further in. */
    void verbatim(String text) {
        body.append(indent).append(INDENT).append(text).append('\n');
    }

    /** Adds a line and its opening brace. */
    SourceWriter open(String code) {
        line(code + " {");
        indent += INDENT;
        return this;
    }

    SourceWriter close() {
        return close("");
    }

    /** Adds a closing brace, and some signs after it. */
    SourceWriter close(String after) {
        indent = indent.substring(INDENT.length());
        return line("}" + after);
    }

    /** Sets what follows apart from what came before it in the same block. */
    SourceWriter gap() {
        if (body.length() > 1 && body.charAt(body.length() - 2) != '{') {
            body.append('\n');
        }
        return this;
    }

    SourceWriter comment(String text) {
        return wrap(text.replace(' ', JavaText.SPACE), indent + "// ", indent + "//     ");
    }

    SourceWriter javadoc(String text) {
        String words = text.replace(' ', JavaText.SPACE);
        if (indent.length() + JavaText.ascii(text).length() + 7 <= WIDTH) {
            return gap().line("/** " + words + " */");
        }
        return gap().line("/**").wrap(words, indent + " * ", indent + " * ").line(" */");
    }

    private SourceWriter wrap(String text, String first, String later) {
        String ascii = JavaText.ascii(text);
        int lineStart = body.length();
        body.append(first);
        boolean fits = first.length() + ascii.length() <= WIDTH;
        char[] code = ascii.toCharArray();
        for (int from = 0, to; from < code.length; from = to) {
            char sign = code[from];
            from += isBreak(sign) ? 1 : 0;
            to = from;
            while (to < code.length && !isBreak(code[to])) {
                to++;
            }
            boolean full = body.length() - lineStart + 1 + to - from > WIDTH;
            if (!fits && isBreak(sign) && (full || sign == JavaText.FIRST_BREAK)) {
                lineStart = body.append('\n').length();
                body.append(sign == JavaText.FIRST_BREAK ? first + INDENT : later);
            } else if (isBreak(sign) && sign != JavaText.JOINT) {
                body.append(' ');
            }
            body.append(code, from, to - from);
        }
        body.append('\n');
        return this;
    }

    private static boolean isBreak(char c) {
        return c <= JavaText.FIRST_BREAK;
    }

    /** The whole file, for the layout in a folder. */
    GeneratedFile finish(String folder) {
        String code = body.toString();
        body.setLength(0);
        comment("Generated by Treeroute from " + JavaText.comment(folder) + ". Do not edit.");
        if (!packageName.isEmpty()) {
            line("package " + JavaText.name(packageName) + ";");
        }
        gap();
        imports.forEach(name -> line("import " + JavaText.name(name) + ";"));
        return new GeneratedFile(Names.qualified(packageName, simpleName), gap().body + code);
    }
}
