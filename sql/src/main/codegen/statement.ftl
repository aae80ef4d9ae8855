<#-- The entry points. -->
Statement WholeStatement() :
{
    final Statement statement;
}
{
    statement = Statement() ( LOOKAHEAD(1) <SEMICOLON> )* <EOF> { return statement; }
}

Statement Statement() :
{
    final Statement statement;
    SqlNodeList with = null;
    final SqlNode query;
}
{
    LOOKAHEAD(1) statement = Definition() { return statement; }
|
    LOOKAHEAD(1) statement = Control() { return statement; }
|
    LOOKAHEAD({ true }) [ LOOKAHEAD(1) with = WithList() ]
    (
        LOOKAHEAD(1) statement = Change(with) { return statement; }
    |
        LOOKAHEAD({ true }) query = QueryExpression() { return new Query(addWith(with, query)); }
    )
}

SqlNode WholeQuery() :
{
    final SqlNode query;
}
{
    query = QueryExpression() <EOF> { return query; }
}

SqlNode WholeValue() :
{
    final SqlNode value;
}
{
    value = Value() <EOF> { return value; }
}
