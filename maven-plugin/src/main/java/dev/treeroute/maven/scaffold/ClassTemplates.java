package dev.treeroute.maven.scaffold;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.treeroute.Next;
import dev.treeroute.Param;
import dev.treeroute.ParamNext;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.processor.emit.JavaText;
import dev.treeroute.processor.model.Names;
import java.time.DateTimeException;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The sources of new route classes. Each answers or passes on as it is. */
final class ClassTemplates {
    private ClassTemplates() {}

    /** A handler that answers with its route and the values of its parameters, which are given by name. */
    static String handler(String packageName, String methodName, String route, Map<String, TypeName> parameters) {
        MethodSpec.Builder method = method(methodName);
        NameAllocator names = new NameAllocator();
        // A variable of this name would hide the class.
        names.newName("Response");
        CodeBlock.Builder text = CodeBlock.builder();
        String label = route + ": ";
        for (Map.Entry<String, TypeName> parameter : parameters.entrySet()) {
            String camel = Names.camelCase(parameter.getKey());
            String name = names.newName(Names.identifier(camel, "value"));
            ParameterSpec.Builder spec = ParameterSpec.builder(parameter.getValue(), name);
            boolean ambiguous = parameters.keySet().stream()
                            .filter(other -> Names.alike(other, parameter.getKey()))
                            .count()
                    > 1;
            if (ambiguous || !name.equals(camel)) {
                spec.addAnnotation(AnnotationSpec.builder(Param.class)
                        .addMember("value", "$S", parameter.getKey())
                        .build());
            }
            method.addParameter(spec.build());
            text.add(text.isEmpty() ? "$S + $N" : " + $S + $N", label + parameter.getKey() + "=", name);
            label = ", ";
        }
        method.addCode(
                "return $T.text($L);\n", Response.class, text.isEmpty() ? CodeBlock.of("$S", route) : text.build());
        return source(packageName, "Handler", true, method);
    }

    static String middleware(String packageName) {
        MethodSpec.Builder method = method("handle")
                .addParameter(Request.class, "request")
                .addParameter(Next.class, "next")
                .addComment("Return a response of your own, such as Response.of(401), to stop the request here.")
                .addStatement("return next.handle(request)");
        return source(packageName, "Middleware", true, method);
    }

    /** Parameter middleware that passes its value on as it is. */
    static String passingMiddleware(ClassName name, boolean isPublic, TypeName type) {
        MethodSpec.Builder method = paramMethod(type, type)
                .addComment("Look the value up and pass on what you find, with its type for that of ParamNext.")
                .addStatement("return next.handle(value)");
        return source(name.packageName(), name.simpleName(), isPublic, method);
    }

    /** Parameter middleware that parses its text, and answers 400 if it cannot. */
    static String parsingMiddleware(ClassName name, boolean isPublic, String parameter, ValueType type) {
        TypeName boxed = type.typeName().box();
        MethodSpec.Builder method = paramMethod(TypeName.get(String.class), boxed);
        CodeBlock refusal = CodeBlock.of(
                "return $T.problem(400, $S)", Response.class, "The path parameter " + parameter + " is not valid.");
        CodeBlock passing = CodeBlock.of("return next.handle(" + type.parser() + ")", boxed);
        if (type == ValueType.BOOLEAN) {
            method.beginControlFlow("if (!value.equals(\"true\") && !value.equals(\"false\"))")
                    .addStatement(refusal)
                    .endControlFlow()
                    .addStatement(passing);
        } else {
            boolean time = type == ValueType.DATE || type == ValueType.INSTANT;
            method.beginControlFlow("try")
                    .addStatement(passing)
                    .nextControlFlow("catch ($T e)", time ? DateTimeException.class : IllegalArgumentException.class)
                    .addStatement(refusal)
                    .endControlFlow();
        }
        return source(name.packageName(), name.simpleName(), isPublic, method);
    }

    private static MethodSpec.Builder paramMethod(TypeName taken, TypeName passed) {
        return method("handle")
                .addParameter(Request.class, "request")
                .addParameter(taken, "value")
                .addParameter(ParameterizedTypeName.get(ClassName.get(ParamNext.class), passed), "next");
    }

    private static MethodSpec.Builder method(String name) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(Response.class);
    }

    private static String source(String packageName, String className, boolean isPublic, MethodSpec.Builder method) {
        TypeSpec.Builder type = TypeSpec.classBuilder(className).addMethod(method.build());
        if (isPublic) {
            type.addModifiers(Modifier.PUBLIC);
        }
        return JavaText.ascii(JavaFile.builder(packageName, type.build())
                .indent("    ")
                .skipJavaLangImports(true)
                .build()
                .toString());
    }
}
