<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog
        http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">
  <changeSet id="create" author="test">
    <createTable tableName="kinds" remarks="It's typed">
      <column name="a" type="timestamp with time zone" remarks="A moment"/>
      <column name="b" type="timestamptz(3)"/>
      <column name="c" type="java.sql.Types.TIMESTAMP_WITH_TIMEZONE"/>
      <column name="d" type="timestamp(9) without time zone"/>
      <column name="e" type="datetime(3)"/>
      <column name="f" type="time(0) with time zone"/>
      <column name="g" type="text"/>
      <column name="h" type="real"/>
      <column name="i" type="binary(16)"/>
      <column name="j" type="varbinary(5)"/>
      <column name="k" type="int(11)"/>
      <column name="l" type="bigint(20)"/>
      <column name="m" type="numeric"/>
      <column name="n" type="decimal(9,2)"/>
      <column name="o" type="jsonb"/>
    </createTable>
    <createTable tableName="kinds" ifNotExists="true">
      <column name="z" type="int"/>
    </createTable>
    <sql>
      CREATE TABLE product (id INTEGER NOT NULL, code TEXT CONSTRAINT one_code UNIQUE, price INTEGER,
        UNIQUE (price, id));
      INSERT INTO product VALUES (1, 'a', 1);
      CREATE VIEW old_name AS SELECT id, code, price FROM product;
      CREATE SEQUENCE turns
    </sql>
  </changeSet>
  <changeSet id="alter" author="test">
    <preConditions>
      <tableExists tableName="PRODUCT"/>
      <columnExists tableName="Product" columnName="CODE"/>
      <uniqueConstraintExists tableName="product" constraintName="ONE_CODE"/>
      <uniqueConstraintExists tableName="product" columnNames="price,id"/>
      <not>
        <uniqueConstraintExists tableName="product" columnNames="price"/>
      </not>
    </preConditions>
    <addAutoIncrement tableName="product" columnName="id" columnDataType="int" startWith="10"
        incrementBy="10"/>
    <loadUpdateData tableName="product" primaryKey="code" file="prices.csv"
        relativeToChangelogFile="true"/>
    <renameView oldViewName="old_name" newViewName="prices"/>
    <alterSequence sequenceName="turns" cycle="true"/>
  </changeSet>
</databaseChangeLog>
