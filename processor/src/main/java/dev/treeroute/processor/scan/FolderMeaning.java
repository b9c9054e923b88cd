package dev.treeroute.processor.scan;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.Folder.Silent;
import dev.treeroute.processor.scan.Folder.Step;
import dev.treeroute.processor.scan.SegmentFile.Setting;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** What a folder's name and its {@code segment.yaml} mean together. */
record FolderMeaning(String name, Folder.Kind kind, SegmentFile settings) {
    private static final Pattern MODIFIED = Pattern.compile("(?:\\((.+)\\))?([?*+])", Pattern.DOTALL);

    static FolderMeaning ofRoot(SegmentFile settings, Problems problems) {
        for (SettingKey key : List.of(
                SettingKey.EXPRESSION, SettingKey.COLOCATION, SettingKey.NAME, SettingKey.LITERAL, SettingKey.SEALED)) {
            misplaced(settings, key, "the root of the layout", "Remove it, or move it to a folder below.", problems);
        }
        return new FolderMeaning("", Silent.ROOT, settings);
    }

    static FolderMeaning of(
            String written, String path, SegmentFile settings, Expressions expressions, Problems problems) {
        String name = settings.get(SettingKey.NAME).map(Setting::value).orElse(written);
        Folder.Kind kind;
        try {
            kind = settings.has(SettingKey.LITERAL) ? FolderNames.literal(name) : FolderNames.parse(name);
        } catch (Refusal refusal) {
            problems.add(refusal.at(
                    settings.get(SettingKey.NAME).map(Setting::location).orElse(Location.of(path))));
            return new FolderMeaning(name, Silent.INVALID, settings);
        }
        if (kind instanceof Folder.Verb) {
            misplaced(settings, SettingKey.COLOCATION, "a verb folder", "Move it to the folder above.", problems);
        }
        if (!(kind instanceof Step)) {
            misplaced(
                    settings,
                    SettingKey.SEALED,
                    "\"" + name + "\", which has no URL of its own",
                    "Move it to a folder that is part of the URL.",
                    problems);
        }
        Optional<Setting> expression = settings.get(SettingKey.EXPRESSION);
        if (expression.isPresent() && kind instanceof Step step && !(step.segment() instanceof Segment.Literal)) {
            try {
                kind = new Step(constrain(step.segment(), expression.get().value(), expressions));
                if (((Step) kind).segment() instanceof Segment.Param param
                        && param.expression() != null
                        && param.expression().source().matches("\\(?\\.[*+]\\??\\)?")) {
                    problems.report(
                            Tag.EXPRESSION_ANY,
                            "The expression " + param.expression()
                                    + " is tried on one segment, so it does not make a catch-all",
                            expression.get().location(),
                            "For the rest of the path, name the folder [..." + param.name()
                                    + "]. For any one segment, remove the line.");
                }
            } catch (Refusal refusal) {
                problems.add(refusal.at(expression.get().location()));
                return new FolderMeaning(name, kind, settings.unsound());
            }
        } else {
            misplaced(
                    settings,
                    SettingKey.EXPRESSION,
                    "\"" + name + "\", which has no parameter",
                    "Move it to the segment.yaml of a folder such as [id], or remove it.",
                    problems);
        }
        return new FolderMeaning(name, kind, settings);
    }

    private static Segment constrain(Segment segment, String written, Expressions expressions) {
        // In (a)(b)+ and (?:ab)+ the sign belongs to the expression: what the outer parentheses hold is not one.
        Matcher modified = MODIFIED.matcher(written);
        boolean hasModifier = modified.matches() && (modified.group(1) == null || isRegex(modified.group(1)));
        String modifier = hasModifier ? modified.group(2) : "";
        String source = !hasModifier ? written : modified.group(1) == null ? null : "(" + modified.group(1) + ")";
        Expression expression = source == null ? null : expressions.compile(source);

        if (segment instanceof Segment.Mixed mixed) {
            if (hasModifier) {
                throw new Refusal(
                        Tag.MISPLACED_KEY,
                        "The final " + modifier + " would make a segment with text in it optional or repeated",
                        "Give the parameter a folder of its own. To repeat inside the value, write (?:...)" + modifier
                                + ".");
            }
            return new Segment.Mixed(
                    mixed.texts(),
                    mixed.names().stream()
                            .map(name -> new Segment.Param(name, expression, false))
                            .toList());
        }
        String name = segment.names().get(0);
        boolean optional = segment.optional() || modifier.equals("?") || modifier.equals("*");
        return segment instanceof Segment.Rest || modifier.equals("*") || modifier.equals("+")
                ? new Segment.Rest(name, expression, optional)
                : new Segment.Param(name, expression, optional);
    }

    private static boolean isRegex(String source) {
        try {
            return Pattern.compile(source) != null;
        } catch (PatternSyntaxException e) {
            return false;
        }
    }

    private static void misplaced(SegmentFile settings, SettingKey key, String where, String fix, Problems problems) {
        settings.get(key)
                .ifPresent(setting -> problems.report(
                        Tag.MISPLACED_KEY, "\"" + key.id() + "\" means nothing on " + where, setting.location(), fix));
    }
}
