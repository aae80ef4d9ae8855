<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog
        http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">
  <changeSet id="create" author="test">
    <createSequence sequenceName="numbers" startValue="5" incrementBy="2"/>
    <createTable tableName="person" remarks="People">
      <column name="id" type="bigint" autoIncrement="true" startWith="10" incrementBy="5">
        <constraints primaryKey="true"/>
      </column>
      <column name="name" type="varchar(20)">
        <constraints nullable="false" unique="true"/>
      </column>
      <column name="token" type="uuid"/>
      <column name="active" type="boolean" defaultValueBoolean="true"/>
      <column name="created" type="datetime" defaultValueComputed="CURRENT_TIMESTAMP"/>
      <column name="number" type="int" defaultValueSequenceNext="numbers"/>
      <column name="photo" type="blob"/>
      <column name="story" type="clob"/>
    </createTable>
    <createTable tableName="order">
      <column name="person" type="bigint"/>
      <column name="total" type="decimal(9,2)"/>
    </createTable>
    <addForeignKeyConstraint constraintName="ordered_by" baseTableName="order"
        baseColumnNames="person" referencedTableName="person" referencedColumnNames="id"
        onDelete="CASCADE"/>
    <createIndex indexName="by_total" tableName="order">
      <column name="total" descending="true"/>
    </createIndex>
    <insert tableName="person">
      <column name="name" value="O'Neil"/>
      <column name="created" valueDate="2024-01-02T03:04:05"/>
    </insert>
  </changeSet>
  <changeSet id="alter" author="test">
    <preConditions>
      <tableExists tableName="person"/>
      <columnExists tableName="person" columnName="token"/>
      <sequenceExists sequenceName="numbers"/>
      <indexExists indexName="by_total" tableName="order"/>
      <foreignKeyConstraintExists foreignKeyName="ordered_by" foreignKeyTableName="order"/>
    </preConditions>
    <renameTable oldTableName="order" newTableName="purchase"/>
    <renameColumn tableName="person" oldColumnName="name" newColumnName="surname"/>
    <modifyDataType tableName="person" columnName="surname" newDataType="varchar(80)"/>
    <addColumn tableName="purchase">
      <column name="note" type="text"/>
    </addColumn>
    <addDefaultValue tableName="purchase" columnName="total" defaultValueNumeric="0"/>
    <addNotNullConstraint tableName="purchase" columnName="total"/>
    <dropColumn tableName="person" columnName="story"/>
    <dropIndex indexName="by_total" tableName="purchase"/>
    <createView viewName="surnames">SELECT surname FROM person</createView>
  </changeSet>
</databaseChangeLog>
