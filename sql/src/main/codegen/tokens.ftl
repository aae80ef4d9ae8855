<#-- Every token but the keywords. Literals, separators and operators are Calcite's. -->
${assemble.tokenBlock("UNSIGNED_INTEGER_LITERAL")}
${assemble.patched(assemble.tokenBlock("QUOTED_STRING"), r'\("_" <CHARSETNAME> \| "N"\)', '"N"')}
${assemble.tokenBlock("LPAREN")}
${assemble.tokenBlock("EQ")}

TOKEN :
{
    < DOUBLE_COLON: "::" >
|   < TILDE: "~" >
|   < NAMED_OPERATOR: "~*" | "!~" | "!~*" | ">>" | "#" | "#-" | "->>" | "#>" | "#>>" | "@>" | "<${"@"}" >
|   < LIKE_OPERATOR: ( "!" )? "~~" ( "*" )? >
    // No pattern can match the closing mark, which repeats the opening one.
|   < DOLLAR_QUOTED_STRING: "$" ( <LETTER> ( <LETTER> | ["0"-"9"] )* )? "$" >
    {
        input_stream.skipPast(matchedToken.image);
        matchedToken.image = input_stream.tokenImage();
        matchedToken.endColumn = input_stream.getEndColumn();
    }
|   < QUOTED_IDENTIFIER: "\"" ( ~["\""] | "\"\"" )+ "\"" >
|   < IDENTIFIER: <LETTER> ( <LETTER> | ["0"-"9", "$"] )* >
    // No production takes this, or 0x1F would be the number 0 with the alias x1F.
|   < NUMBER_WITH_LETTERS: ( <DECIMAL_NUMERIC_LITERAL> | <APPROX_NUMERIC_LITERAL> ) <LETTER> >
|   < #LETTER: ["a"-"z", "_", "\u00a1"-"\u1fff", "\u2070"-"\u2fff", "\u3001"-"\ufefe", "\uff00"-"\uffff"] >
}

TOKEN_MGR_DECLS :
{
    int commentDepth;
}

SKIP :
{
    " " | "\t" | "\n" | "\r" | "\f" | "\ufeff"
|   < "--" ( ~["\n", "\r"] )* >
|   "/*" { commentDepth = 1; } : IN_COMMENT
}

// Comments nest.
<IN_COMMENT> SKIP :
{
    "/*" { commentDepth++; }
|   "*/" { if (--commentDepth == 0) { SwitchTo(DEFAULT); } }
|   < ~[] >
}
