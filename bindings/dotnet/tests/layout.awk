# Turns edgecut.h into a C program that prints each struct's size, and each field's offset and size.
BEGIN { print "#include <stdio.h>\n#include \"edgecut.h\"\nint main(void) {" }
/^typedef struct .* \{/ {
    name = $3
    printf "printf(\"%s %%d\\n\", (int)sizeof(%s));\n", name, name
}
name && /^    [a-z].*;$/ {
    field = $NF
    gsub(/[*;]/, "", field)
    printf "printf(\"%s.%s %%d %%d\\n\", (int)offsetof(%s, %s), (int)sizeof(((%s *)0)->%s));\n",
        name, field, name, field, name, field
}
/^}/ { name = "" }
END { print "return 0;\n}" }
